package pelorus.api.spectra;

import java.util.List;

/**
 * One frame, as an estimator sees it: either {@link NarrowbandSpectra} or {@link WidebandSpectra}.
 *
 * <p>Complex numbers are pairs of floats, real part first. Arrays belong to the front end: read them, do not write to
 * them. Dead sensors are left out, so a frame may have fewer sensors than the layout; the rest keep their positions.
 */
public interface Spectra {
    /** The sensors in use in this frame. With fewer than two, no source can be located. */
    int sensors();

    /** The index in the layout of one of this frame's sensors. */
    int layoutIndex(int sensor);

    double positionM(int sensor);

    /** How many vectors each covariance sums: the paper's M bins, or the segments of a wideband frame. */
    long snapshotCount();

    /** R = Σ y yᴴ for one band: {@code sensors()} squared values, row by row, scaled well within a float's range. */
    float[] covariance(int band);

    /** Turns a diagonal value of a covariance into that sensor's mean square within the band. */
    double powerScale();

    /** The state of each of the layout's sensors, dead ones too. */
    List<ChannelHealth> channels();

    /** Short sentences on what is off, such as "channel 3 is silent". */
    List<String> warnings();
}
