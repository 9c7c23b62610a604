package pelorus.audio;

import java.time.Duration;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.settings.DeclaredKeys;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;

/** The keys of the clips, the live audio and the history. */
public final class AudioKeys {
    static final Key<Duration> CLIP_LENGTH =
            Key.of("clips.length", Parsers.duration(0.01, 3600)).orElse("10s");
    static final Key<Long> CLIPS_LIMIT =
            Key.of("clips.limit", Parsers.bytes(64 << 10, 64L << 30)).orElse("256MB");
    static final Key<Integer> HISTORY_DAYS =
            Key.of("history.days", Parsers.integer(0, 3660)).orElse("30");
    static final Key<Long> HISTORY_LIMIT =
            Key.of("history.limit", Parsers.bytes(0, 4L << 30)).orElse("64MB");

    private AudioKeys() {}

    /** Declares these keys to the launcher and the library. */
    public static final class Owner extends DeclaredKeys {
        public Owner() {
            super(SharedKeys.CLIPS, CLIP_LENGTH, CLIPS_LIMIT, SharedKeys.LIVE_AUDIO, HISTORY_DAYS, HISTORY_LIMIT);
        }
    }
}
