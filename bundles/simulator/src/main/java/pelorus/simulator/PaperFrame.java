package pelorus.simulator;

/** One frame of a {@link PaperScene} and its truth. The arrays are the caller's to keep or change. */
public final class PaperFrame {
    private final int sensors;
    private final int bins;
    private final float[] samples;
    private final double[] anglesDeg;
    private final float[][] amplitudes;
    private final double noisePower;

    PaperFrame(int sensors, int bins, float[] samples, double[] anglesDeg, float[][] amplitudes, double noisePower) {
        this.sensors = sensors;
        this.bins = bins;
        this.samples = samples;
        this.anglesDeg = anglesDeg;
        this.amplitudes = amplitudes;
        this.noisePower = noisePower;
    }

    public int sensors() {
        return sensors;
    }

    public int bins() {
        return bins;
    }

    /** Interleaved I/Q, as a source delivers it. Its FFT, divided by its length, is Y. */
    public float[] samples() {
        return samples;
    }

    public double[] anglesDeg() {
        return anglesDeg;
    }

    /** A: a row for each source, of re, im pairs in the FFT's order, as heard at position 0. */
    public float[][] amplitudes() {
        return amplitudes;
    }

    /** σ². */
    public double noisePower() {
        return noisePower;
    }
}
