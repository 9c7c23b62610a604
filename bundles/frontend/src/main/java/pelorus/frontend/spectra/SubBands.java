package pelorus.frontend.spectra;

/** A narrowband frame resolved in frequency, from which a beam's spectrum can be read once its weights are known. */
interface SubBands {
    int count();

    double centreHz(int subBand);

    /** The share of the whole sampled band that one sub-band covers. */
    double share();

    /** What the weights must be multiplied by, so that a beam's energies come out in the samples' own scale. */
    double unit();

    /** Writes a beam's energy in each sub-band. The weights cover all of the layout's sensors. */
    void energies(float[] weights, float[] energies, int at);

    /** A beam's strongest frequency, once the given value is taken off its bin at 0 Hz. */
    double peakHz(float[] weights, double dcRe, double dcIm);
}
