package pelorus.api.spectra;

/** The paper's model: one band, whose bins all share a steering vector. */
public interface NarrowbandSpectra extends Spectra {
    /** How many sub-bands {@link #beamSpectra} resolves in this frame; at most {@link Layout#snapshots()}. */
    int subBands();

    /** The centre of a sub-band; for I/Q, as an offset from the carrier. Sub-bands rise in frequency. */
    double subBandHz(int subBand);

    /** How many of the frame's bins a sub-band holds. */
    double binsPerSubBand();

    /**
     * The energy |wᴴ y|² of each beam w in each sub-band, in the covariance's scale: a beam's values add up to wᴴ R w.
     * One call costs one pass over the frame.
     *
     * @param weights {@code sensors()} complex values for each beam
     * @param energies receives {@code subBands()} values for each beam
     */
    void beamSpectra(float[] weights, int beams, float[] energies);

    /**
     * Each beam's strongest frequency, finer than a sub-band and far cheaper than {@link #beamSpectra} on long frames.
     *
     * @param weights {@code sensors()} complex values for each beam
     */
    void beamPeaksHz(float[] weights, int beams, double[] peaksHz);

    /** As {@link #beamPeaksHz}, with the {@link #dcBin()} taken out of each beam. */
    void beamPeaksWithoutDcHz(float[] weights, int beams, double[] peaksHz);

    /**
     * The bin at 0 Hz, which holds a receiver's DC offset: {@code sensors()} complex values m, so that R − m mᴴ is the
     * covariance of the other bins. Zeros where the band leaves 0 Hz out.
     */
    float[] dcBin();
}
