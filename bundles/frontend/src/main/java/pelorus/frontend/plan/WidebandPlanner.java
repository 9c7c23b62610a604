package pelorus.frontend.plan;

import static pelorus.frontend.plan.BandAndFrame.powerOfTwo;

import java.util.Optional;
import java.util.stream.IntStream;
import pelorus.api.Settings;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Layout;
import pelorus.frontend.calibration.Calibration;
import pelorus.support.settings.Interval;

/** Sizes a wideband front end: the segment, the bins, and how many segments are kept. */
final class WidebandPlanner {
    private static final Interval SPEECH_HZ = new Interval(300, 7000);
    private static final double DEFAULT_FRAME_S = 0.25;
    private static final double SEGMENT_S = 0.032;
    private static final int MIN_SEGMENT = 16;
    // A record that is shorter than a segment is padded to one.
    private static final int MIN_RECORD = 32;
    private static final int MAX_SEGMENT = 1 << 17;
    private static final int MIN_BINS = 16;
    private static final int MAX_BINS = 512;
    // A Hann window spreads a DC offset over bins 0 and 1.
    private static final int LOWEST_BIN = 2;
    // A bin's steering vector holds only if a segment is long beside the time that a wave takes along the array.
    private static final int TRANSITS_PER_SEGMENT = 4;
    private static final int KEPT_BYTES = 6 << 20;
    private static final int MIN_KEPT = 24;
    private static final int MAX_KEPT = 480;

    private WidebandPlanner() {}

    static Plan plan(Settings settings, StreamFormat format, SensorPositions geometry) {
        double rateHz = format.rateHz();
        Interval bandHz = BandAndFrame.bandHz(settings, format).orElse(defaultBand(rateHz));
        int ideal = idealSegment(bandHz, rateHz, geometry);
        Optional<Long> givenFrame = BandAndFrame.frameSamples(settings, format);
        long frameSamples = givenFrame.orElse(Math.max(Math.round(DEFAULT_FRAME_S * rateHz), 4L * ideal));
        BandAndFrame.requireFrame(frameSamples, 2 * MIN_SEGMENT);
        int segment = powerOfTwo(frameSamples / 2.0, MIN_SEGMENT, ideal);
        Bins bins = Bins.within(bandHz, rateHz, segment, LOWEST_BIN);
        BandAndFrame.requireBins(bins, bandHz, format);
        long segments = frameSamples / (segment / 2) - 1;
        long roomFor = KEPT_BYTES
                / (2L * Float.BYTES * bins.count() * geometry.channels().size());
        long mostKept = Math.max(MIN_KEPT, Math.min(MAX_KEPT, roomFor) / MIN_KEPT * MIN_KEPT);
        Layout layout = geometry.layout(
                IntStream.rangeClosed(bins.first(), bins.last())
                        .mapToObj(bin -> bin * rateHz / segment)
                        .toList(),
                frameSamples,
                Math.min(segment, MIN_RECORD),
                (int) Math.min(segments, mostKept));
        return new Plan(settings, format, layout, bins, Calibration.none(layout));
    }

    /** Speech, cut to what the rate holds; at rates too low for that, the top three octaves. */
    private static Interval defaultBand(double rateHz) {
        double topHz = Math.min(SPEECH_HZ.high(), rateHz / 2);
        return new Interval(topHz >= 2 * SPEECH_HZ.low() ? SPEECH_HZ.low() : topHz / 8, topHz);
    }

    /** The power of two nearest to 32 ms; shorter for a very wide band, longer for a narrow one or a long array. */
    private static int idealSegment(Interval bandHz, double rateHz, SensorPositions geometry) {
        double widthHz = bandHz.high() - bandHz.low();
        double longestS = Math.min(SEGMENT_S * Math.sqrt(2), MAX_BINS / widthHz);
        double transitS = geometry.apertureM() / geometry.speedMPerS();
        double shortestS = Math.max(MIN_BINS / widthHz, TRANSITS_PER_SEGMENT * transitS);
        if (bandHz.low() > 0) {
            shortestS = Math.max(shortestS, Math.min(LOWEST_BIN / bandHz.low(), MAX_BINS / widthHz / 2));
        }
        return powerOfTwo(Math.max(longestS * rateHz, 2 * shortestS * rateHz - 1), MIN_SEGMENT, MAX_SEGMENT);
    }
}
