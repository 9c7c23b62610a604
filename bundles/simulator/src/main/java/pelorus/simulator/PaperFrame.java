package pelorus.simulator;

/**
 * One frame of a {@link PaperScene} and its truth. The arrays are the caller's to keep or change.
 *
 * @param samples interleaved I/Q, as a source delivers it. Its FFT, divided by its length, is Y.
 * @param amplitudes A: a row for each source, of re, im pairs in the FFT's order, as heard at position 0
 * @param noisePower σ²
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and the samples are too many to copy.
public record PaperFrame(
        int sensors, int bins, float[] samples, double[] anglesDeg, float[][] amplitudes, double noisePower) {}
