package pelorus.frontend.kernel;

/** The spectrum of one long complex signal, whose length is a power of two. */
public interface RowTransform {
    /** Replaces the samples by their bins, in rising frequency: 0 Hz is in the middle. */
    void forward(float[] re, float[] im);

    /** The most that any kernel's takes. */
    static long memoryBytes(int length) {
        return 4096 + 4L * Float.BYTES * length;
    }
}
