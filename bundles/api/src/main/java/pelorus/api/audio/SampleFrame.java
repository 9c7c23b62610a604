package pelorus.api.audio;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleFunction;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.Setup;
import pelorus.api.report.TrackEvent;

/**
 * A frame's samples, with the tracks that live in it. All of it is valid only during the call that hands it over.
 *
 * @param samples laid out as a source reads them; the array may be longer
 * @param sensors those of the layout that work
 * @param corrections for a frequency in Hz, the calibration's complex factor for each sensor; empty if there is none
 */
@SuppressWarnings("ArrayRecordComponent") // handed on, never compared
public record SampleFrame(
        Setup setup,
        FrameStamp stamp,
        float[] samples,
        int sampleCount,
        BitSet sensors,
        List<TrackEvent> tracks,
        DoubleFunction<double[]> corrections) {}
