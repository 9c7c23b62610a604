package pelorus.launcher.change;

import java.time.Duration;
import pelorus.support.settings.DeclaredKeys;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;

/** The keys of probation, which are the launcher's only ones. */
public final class ProbationKeys extends DeclaredKeys {
    static final Key<Duration> PROBATION =
            Key.of("update.probation", Parsers.duration(0, 3600)).orElse("1s");
    static final Key<Duration> TIMEOUT =
            Key.of("update.timeout", Parsers.duration(2, 3600)).orElse("15s");

    public ProbationKeys() {
        super(PROBATION, TIMEOUT);
    }
}
