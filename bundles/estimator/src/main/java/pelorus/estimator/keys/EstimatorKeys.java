package pelorus.estimator.keys;

import pelorus.support.settings.DeclaredKeys;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;

/** The keys that every method reads. */
public final class EstimatorKeys {
    public static final Key<Integer> SOURCES =
            Key.of("estimator.sources", Parsers.integer(0, 1023)).option("--sources");
    public static final Key<Integer> MAX_SOURCES =
            Key.of("estimator.sources.max", Parsers.integer(1, 1023)).option("--max-sources");

    private EstimatorKeys() {}

    /** Declares these keys to the launcher and the library. */
    public static final class Owner extends DeclaredKeys {
        public Owner() {
            super(
                    SOURCES,
                    MAX_SOURCES,
                    AutoKeys.FALSE_ALARM_RATE,
                    AutoKeys.GAIN_TOLERANCE_DB,
                    AutoKeys.PHASE_TOLERANCE_DEG,
                    AutoKeys.DYNAMIC_RANGE_DB,
                    AutoKeys.ECHO_DB,
                    AutoKeys.RESOLUTION_BEAMWIDTHS);
        }
    }
}
