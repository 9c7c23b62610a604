package pelorus.simulator;

import java.util.SplittableRandom;

/** Independent random streams from one seed, so that turning one knob leaves the other draws as they were. */
enum Seeds {
    FLAWS,
    ECHOES,
    SIGNAL,
    NOISE;

    SplittableRandom of(long seed, long index) {
        return new SplittableRandom(mix(mix(mix(seed) + name().hashCode()) + index));
    }

    private static long mix(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
