package pelorus.estimator.sound;

import java.util.Arrays;

/** The energy of the window's votes over time, for one source and for all others. It tells a shot from its echoes. */
final class Bursts {
    /** A burst lies within so many segments on each side of its peak. */
    private static final int HALF_WIDTH = 2;
    /** A wall 170 m away answers within these segments, which are a second of speech. */
    private static final int LONGEST_DELAY = 64;

    private static final double BURST_SHARE = 0.7;

    /** By age in segments. */
    private final double[] own;

    private final double[] others;

    Bursts(int segments) {
        own = new double[segments];
        others = new double[segments];
    }

    void clear() {
        Arrays.fill(own, 0);
        Arrays.fill(others, 0);
    }

    void add(long age, double energy, double ownShare) {
        if (age < own.length) {
            own[(int) age] += ownShare * energy;
            others[(int) age] += (1 - ownShare) * energy;
        }
    }

    /** Whether the source is one burst, and a louder burst from elsewhere came shortly before it. */
    boolean isEcho() {
        int first = peak(others, 0, others.length);
        int latest = peak(own, Math.max(0, first - LONGEST_DELAY), first - HALF_WIDTH);
        return latest >= 0
                && around(own, latest) > BURST_SHARE * (Arrays.stream(own).sum() - around(own, first))
                && around(others, first)
                        > Math.max(
                                around(own, latest),
                                BURST_SHARE * Arrays.stream(others).sum())
                && around(others, first) > around(own, first);
    }

    /** −1 for an empty range. */
    private static int peak(double[] energies, int from, int to) {
        int peak = -1;
        for (int age = from; age < to; age++) {
            peak = peak < 0 || energies[age] > energies[peak] ? age : peak;
        }
        return peak;
    }

    private static double around(double[] energies, int age) {
        return Arrays.stream(energies, Math.max(0, age - HALF_WIDTH), Math.min(energies.length, age + HALF_WIDTH + 1))
                .sum();
    }
}
