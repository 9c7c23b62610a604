package pelorus.api.spectra;

/** Sums frames of any length in fixed memory. For one thread. */
public interface FrontEnd {
    /** Starts a frame, and forgets an unfinished one. */
    void begin();

    /**
     * Adds samples, laid out as a source reads them. The array is not changed or kept. The result does not depend on
     * how a frame is cut into calls.
     */
    void add(float[] samples, int firstSample, int sampleCount);

    /**
     * Ends the frame, which may be shorter than the layout's.
     *
     * @return a view of the workspace, valid until the next {@link #begin()}
     * @throws pelorus.api.BadInputException if the frame holds NaN or infinite samples or is too short to use; the next
     *     frame is not affected
     */
    Spectra finish();

    /** The complex factor for each sensor that undoes its response at a frequency. Empty if it has no calibration. */
    default double[] corrections(double hz) {
        return new double[0];
    }

    /** The name of the covariance kernel that was chosen for this machine. */
    String kernel();
}
