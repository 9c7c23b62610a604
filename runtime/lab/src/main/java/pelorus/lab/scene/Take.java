package pelorus.lab.scene;

import java.util.List;
import java.util.function.ToDoubleFunction;
import pelorus.api.Settings;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Spectra;

/**
 * Some frames of a simulated recording, which follow one another, with the settings that a user would give.
 *
 * @param kind the row of the report that it counts in
 * @param samples interleaved
 * @param miswired whether the channels are so mixed up that no direction fits
 */
@SuppressWarnings("ArrayRecordComponent") // Takes are never compared.
public record Take(
        String kind, Settings settings, StreamFormat format, float[] samples, List<Frame> frames, boolean miswired) {
    /** A stretch of the samples. */
    public record Frame(int start, int length, List<Target> targets) {}

    /**
     * A true source.
     *
     * @param direction a unit vector in the array's frame
     * @param required false for one so faint in this frame that it may be counted or not
     * @param slack how far off, in cosine, its movement, a wrong speed or a curved front can put it
     * @param distanceSpans from the centre of the array, in lengths of it
     * @param likeness for a source of one frequency, how well a beam in a direction hears it, up to 1; otherwise 0
     */
    public record Target(
            Vector3 direction,
            boolean required,
            double slack,
            double distanceSpans,
            ToDoubleFunction<Vector3> likeness) {}

    public Spectra spectra(FrontEnd frontEnd, Frame frame) {
        frontEnd.begin();
        frontEnd.add(samples, frame.start, frame.length);
        return frontEnd.finish();
    }
}
