package pelorus.simulator;

import java.util.SplittableRandom;

/** The bins from {@code first} up to {@code end} that one narrowband source fills. */
record Band(int first, int end, double amplitude) {
    double power() {
        return amplitude * amplitude * (end - first);
    }

    /** The source's row of A, as re, im pairs. */
    float[] amplitudes(PaperScene.Signal signal, int bins, SplittableRandom random) {
        float[] row = new float[2 * bins];
        switch (signal) {
            case PULSE -> {
                for (int m = first; m < end; m++) {
                    row[2 * m] = (float) amplitude;
                }
            }
            case NOISE -> {
                for (int i = 2 * first; i < 2 * end; i++) {
                    row[i] = (float) (amplitude * Math.sqrt(0.5) * random.nextGaussian());
                }
            }
            case TONE -> {
                int middle = (first + end) / 2;
                double phaseRad = random.nextDouble(2 * Math.PI);
                row[2 * middle] = (float) (Math.sqrt(power()) * Math.cos(phaseRad));
                row[2 * middle + 1] = (float) (Math.sqrt(power()) * Math.sin(phaseRad));
            }
        }
        return row;
    }
}
