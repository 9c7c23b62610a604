package pelorus.numerics.kernel;

/** The spectra of a few short segments of one complex signal, with no window. */
public interface SegmentTransform {
    /** How many segments are transformed in one call. */
    int SEGMENTS = 16;

    /**
     * Transforms the segments, which follow each other in the signal's two rows.
     *
     * @param energies each bin's energy, over all segments, is added here
     */
    void forward(float[][] signal, float[] energies);

    float re(int segment, int bin);

    float im(int segment, int bin);
}
