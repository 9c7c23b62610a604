package pelorus.frontend.spectra;

/** A narrowband frame resolved in frequency, from which a beam's spectrum can be read once its weights are known. */
interface SubBands {
    /** The most beams that are asked for at once. They share a pass over the samples. */
    int BATCH = 6;

    int count();

    double centreHz(int subBand);

    /** How many independent bins a sub-band holds. */
    double binsEach();

    /** What the weights must be multiplied by, so that a beam's energies come out in the samples' own scale. */
    double unit();

    /** Writes a beam's energy in each sub-band. The weights cover all of the layout's sensors. */
    void energies(float[] weights, float[] energies, int at);

    /** Writes each beam's strongest frequency, once the beam's complex value of {@code dc} is taken off its bin at 0 Hz. */
    void peaksHz(float[][] weights, int beams, double[] dc, double[] peaksHz, int at);
}
