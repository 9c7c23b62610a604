package pelorus.pipeline.chain;

import java.time.Duration;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.Zones;
import pelorus.support.settings.DeclaredKeys;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;

/** The keys that choose the stages and pace them. */
public final class PipelineKeys {
    public static final Key<String> SOURCE_TYPE =
            Key.of("source.type", Parsers.word()).orElse("file");
    public static final Key<Double> PACE =
            Key.of("source.pace", Parsers.number(0, 1e6)).orElse("1");
    public static final Key<String> METHOD =
            Key.of("estimator.method", Parsers.word()).option("--method").orElse("auto");

    public static final Key<Duration> STAGE_TIMEOUT =
            Key.of("stage.timeout", Parsers.duration(0.3, 86_400)).orElse("15s");

    private PipelineKeys() {}

    /** Declares these keys to the launcher and the library. */
    public static final class Owner extends DeclaredKeys {
        public Owner() {
            super(
                    SharedKeys.GATEWAY_ID,
                    SharedKeys.MEMORY_LIMIT,
                    SharedKeys.STALL_TIMEOUT,
                    SOURCE_TYPE,
                    PACE,
                    METHOD,
                    STAGE_TIMEOUT,
                    SharedKeys.MIN_POWER_DB,
                    SharedKeys.IGNORE,
                    Zones.KEY);
        }
    }
}
