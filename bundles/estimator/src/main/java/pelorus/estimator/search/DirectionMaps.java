package pelorus.estimator.search;

import java.util.List;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.fit.WaveFit;
import pelorus.estimator.fit.WaveLevels;

/** What differs between sound and I/Q: the maps of evidence over direction, given the sources accepted so far. */
public interface DirectionMaps {
    Aperture aperture();

    /** Directions that are no further apart than this are much the same answer. */
    double precision();

    /** The step of the grid on which a source is proposed, along a parameter; 0 if there is none. */
    double gridStep(int parameter);

    /**
     * Takes in a frame, and forgets the sources. Returns false if it holds nothing at all.
     *
     * @param follows whether it begins where the last frame ended
     */
    boolean begin(Spectra spectra, boolean follows);

    /** Describes the scene, and offers the directions that may be the next source. Noise alone gets none. */
    void propose(Candidates candidates);

    /** Takes the next source, which lies near the candidate with this id. */
    void accept(int id, Source source);

    /** The fit that {@link #settle} places. */
    WaveFit fit();

    /** Fits the first sources that were accepted, and tells each its wave. */
    void settle(List<Source> sources);

    /** Completes those sources, once their levels are measured, and adds the warnings that only this input has. */
    void describe(List<Source> sources, WaveLevels levels, List<String> warnings);
}
