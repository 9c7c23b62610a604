package pelorus.simulator;

import pelorus.support.settings.DeclaredKeys;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;

/** The keys of the simulated source. */
public final class SimulatorKeys {
    public static final Key<String> SCENE = Key.of(
                    "source.scene", Parsers.oneOf("demo", "ring", "steady", "silence", "paper", "site"))
            .orElse("demo");
    static final Key<Integer> SEED =
            Key.of("source.seed", Parsers.integer(0, Integer.MAX_VALUE)).orElse("1");

    private SimulatorKeys() {}

    /** Declares these keys to the launcher and the library. */
    public static final class Owner extends DeclaredKeys {
        public Owner() {
            super(SCENE, SEED);
        }
    }
}
