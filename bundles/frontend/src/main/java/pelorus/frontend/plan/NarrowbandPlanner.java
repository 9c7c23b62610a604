package pelorus.frontend.plan;

import static pelorus.frontend.plan.BandAndFrame.powerOfTwo;

import java.util.List;
import pelorus.api.Settings;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Layout;
import pelorus.frontend.calibration.Calibration;
import pelorus.support.settings.Interval;

/** Sizes a narrowband front end. The transform is as long as the frame, or as the store if that is shorter. */
final class NarrowbandPlanner {
    private static final int PAPER_BINS = 4096;
    private static final double MAX_DEFAULT_FRAMES_PER_S = 16;
    private static final int MAX_DEFAULT_FRAME_BYTES = 8 << 20;
    private static final int STORE_BYTES = 6 << 20;
    private static final int MAX_TRANSFORM = 1 << 17;
    private static final int MIN_SNAPSHOTS = 4;
    private static final int MAX_SUB_BANDS = 256;

    private NarrowbandPlanner() {}

    static Plan plan(Settings settings, StreamFormat format, SensorPositions geometry) {
        long frameSamples = BandAndFrame.frameSamples(settings, format).orElse(defaultFrame(format));
        int sensors = geometry.channels().size();
        int longest = powerOfTwo(STORE_BYTES / (2.0 * Float.BYTES * sensors), 1024, MAX_TRANSFORM);
        int length = powerOfTwo(2.0 * frameSamples - 1, MIN_SNAPSHOTS, longest);
        Interval bandHz = BandAndFrame.bandHz(settings, format).orElse(BandAndFrame.everyFrequency(format));
        Bins bins = Bins.within(bandHz, format.rateHz(), length, format.complex() ? -length / 2 : 1);
        BandAndFrame.requireBins(bins, bandHz, format);
        int minSamples = (MIN_SNAPSHOTS * length + bins.count() - 1) / bins.count();
        BandAndFrame.requireFrame(frameSamples, minSamples);
        Layout layout = geometry.layout(
                List.of(geometry.carrierHz().orElseThrow()),
                frameSamples,
                minSamples,
                Math.min(MAX_SUB_BANDS, bins.count()));
        return new Plan(settings, format, layout, bins, Calibration.none(layout));
    }

    /** The paper's frame, doubled until detections come at a pace that a broker and a reader can follow. */
    private static long defaultFrame(StreamFormat format) {
        int largest = powerOfTwo(
                (double) MAX_DEFAULT_FRAME_BYTES / Float.BYTES / format.floatsPerSample(), PAPER_BINS, 1 << 30);
        return powerOfTwo(2 * format.rateHz() / MAX_DEFAULT_FRAMES_PER_S - 1, PAPER_BINS, largest);
    }
}
