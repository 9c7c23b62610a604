package pelorus.simulator.field;

/** Reads a signal between its samples through a windowed sinc, which holds up to 7/16 of the rate. */
public final class FractionalDelay {
    public static final int TAPS = 48;

    private static final int PHASES = 128;
    private static final double WINDOW_SHAPE = 9.4;
    private static final float[][] KERNELS = new float[PHASES + 1][TAPS];

    static {
        for (int phase = 0; phase <= PHASES; phase++) {
            for (int tap = 0; tap < TAPS; tap++) {
                double x = tap - (TAPS / 2.0 - 1) - (double) phase / PHASES;
                double edge = 2 * x / TAPS;
                double window = Math.exp(WINDOW_SHAPE * (Math.sqrt(1 - edge * edge) - 1)); // close to Kaiser's
                KERNELS[phase][tap] = (float) (x == 0 ? 1 : window * Math.sin(Math.PI * x) / (Math.PI * x));
            }
        }
    }

    private FractionalDelay() {}

    /** Adds signal(position + n) to each out[n]. The signal must reach {@code TAPS / 2} further both ways. */
    public static void add(float[] signal, double position, float[] out) {
        int whole = (int) position;
        double scaled = (position - whole) * PHASES;
        float[] below = KERNELS[(int) scaled];
        float[] above = KERNELS[(int) scaled + 1];
        float upper = (float) (scaled - (int) scaled);
        float lower = 1 - upper;
        for (int tap = 0; tap < TAPS; tap += 4) {
            float w0 = lower * below[tap] + upper * above[tap];
            float w1 = lower * below[tap + 1] + upper * above[tap + 1];
            float w2 = lower * below[tap + 2] + upper * above[tap + 2];
            float w3 = lower * below[tap + 3] + upper * above[tap + 3];
            int from = whole - (TAPS / 2 - 1) + tap;
            for (int n = 0; n < out.length; n++) {
                int i = from + n;
                out[n] += (w0 * signal[i] + w1 * signal[i + 1]) + (w2 * signal[i + 2] + w3 * signal[i + 3]);
            }
        }
    }
}
