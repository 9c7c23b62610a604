package pelorus.estimator.sound;

/** Cosines and sines of a phase in turns, good to 10⁻⁸, several times as fast as the JDK's. */
final class Phasor {
    private static final int STEPS = 1024;
    private static final double STEP_RAD = 2 * Math.PI / STEPS;
    private static final double[] SINES = new double[STEPS];

    static {
        for (int step = 0; step < STEPS; step++) {
            SINES[step] = Math.sin(step * STEP_RAD);
        }
    }

    private Phasor() {}

    static double sin(double turns) {
        double nearest = Math.rint(turns * STEPS);
        double restRad = (turns * STEPS - nearest) * STEP_RAD;
        int step = (int) (long) nearest;
        return SINES[step & (STEPS - 1)] * (1 - 0.5 * restRad * restRad)
                + SINES[(step + STEPS / 4) & (STEPS - 1)] * restRad;
    }

    static double cos(double turns) {
        return sin(turns + 0.25);
    }

    /** The coherence of diffuse sound between two sensors that lie so many wavelengths apart. */
    static double diffuseCoherence(double wavelengths) {
        return Math.abs(wavelengths) < 1e-6 ? 1 : sin(wavelengths) / (2 * Math.PI * wavelengths);
    }
}
