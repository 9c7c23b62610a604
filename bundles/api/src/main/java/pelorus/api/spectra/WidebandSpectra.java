package pelorus.api.spectra;

/** A short-time transform: Hann segments that overlap by half, and one band for each bin. */
public interface WidebandSpectra extends Spectra {
    /** How many segments were kept: all of a short frame, evenly spread runs of a long one. */
    int keptSegments();

    /** Kept segments follow each other in time within each run of this many. */
    int runLength();

    /** One band's bins, in the covariance's scale: {@code sensors()} complex values for each kept segment. */
    float[] snapshots(int band);
}
