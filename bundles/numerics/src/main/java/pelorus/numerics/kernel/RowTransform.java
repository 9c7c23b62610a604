package pelorus.numerics.kernel;

/** The spectrum of one long complex signal, whose length is a power of two. */
public interface RowTransform {
    /** Writes the bins in rising frequency, with 0 Hz in the middle. Spoils the samples. */
    void forward(float[] re, float[] im, float[] binsRe, float[] binsIm);

    /** The most that any kernel's takes. */
    static long memoryBytes(int length) {
        return Transforms.memoryBytes(length) + 4096 + 2L * Float.BYTES * length;
    }
}
