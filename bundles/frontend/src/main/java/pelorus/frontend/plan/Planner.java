package pelorus.frontend.plan;

import static pelorus.frontend.keys.ArrayKeys.BAND;
import static pelorus.frontend.keys.ArrayKeys.FRAME;
import static pelorus.support.settings.Parsers.plain;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.frontend.calibration.Calibration;
import pelorus.frontend.keys.FrameLength;
import pelorus.support.settings.Interval;

/** Sizes a front end for an array and a stream: the band, the frame, the transform and what is kept of a frame. */
record Planner(Settings settings, StreamFormat format, SensorPositions geometry) {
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

    private static final int PAPER_BINS = 4096;
    private static final double MAX_DEFAULT_FRAMES_PER_S = 16;
    private static final int MAX_DEFAULT_FRAME_BYTES = 8 << 20;
    private static final int STORE_BYTES = 6 << 20;
    private static final int MAX_TRANSFORM = 1 << 17;
    private static final int MIN_SNAPSHOTS = 4;
    private static final int MAX_SUB_BANDS = 256;

    /** The segment, the bins, and how many segments are kept. */
    Plan wideband() {
        double rateHz = format.rateHz();
        Interval bandHz = BAND.isSet(settings) ? bandHz(settings, format) : defaultBand(rateHz);
        int ideal = idealSegment(bandHz, rateHz);
        long frameSamples = givenFrame().orElse(Math.max(Math.round(DEFAULT_FRAME_S * rateHz), 4L * ideal));
        requireFrame(frameSamples, 2 * MIN_SEGMENT);
        int segment = powerOfTwo(frameSamples / 2.0, MIN_SEGMENT, ideal);
        Bins bins = Bins.within(bandHz, rateHz, segment, LOWEST_BIN);
        long segments = frameSamples / (segment / 2) - 1;
        long roomFor = KEPT_BYTES
                / (2L * Float.BYTES * bins.count() * geometry.channels().size());
        long mostKept = Math.max(MIN_KEPT, Math.min(MAX_KEPT, roomFor) / MIN_KEPT * MIN_KEPT);
        List<Double> bandsHz = IntStream.rangeClosed(bins.first(), bins.last())
                .mapToObj(bin -> bin * rateHz / segment)
                .toList();
        return plan(bins, bandsHz, frameSamples, Math.min(segment, MIN_RECORD), (int) Math.min(segments, mostKept));
    }

    /** Speech, cut to what the rate holds; at rates too low for that, the top three octaves. */
    private static Interval defaultBand(double rateHz) {
        double topHz = Math.min(SPEECH_HZ.high(), rateHz / 2);
        return new Interval(topHz >= 2 * SPEECH_HZ.low() ? SPEECH_HZ.low() : topHz / 8, topHz);
    }

    /** The power of two nearest to 32 ms; shorter for a very wide band, longer for a narrow one or a long array. */
    private int idealSegment(Interval bandHz, double rateHz) {
        double widthHz = bandHz.high() - bandHz.low();
        double longestS = Math.min(SEGMENT_S * Math.sqrt(2), MAX_BINS / widthHz);
        double transitS = Vector3.span(geometry.pointsM()) / geometry.speedMPerS();
        double shortestS = Math.max(MIN_BINS / widthHz, TRANSITS_PER_SEGMENT * transitS);
        if (bandHz.low() > 0) {
            shortestS = Math.max(shortestS, Math.min(LOWEST_BIN / bandHz.low(), MAX_BINS / widthHz / 2));
        }
        return powerOfTwo(Math.max(longestS * rateHz, 2 * shortestS * rateHz - 1), MIN_SEGMENT, MAX_SEGMENT);
    }

    /** The transform is as long as the frame, or as the store if that is shorter. */
    Plan narrowband() {
        long frameSamples = givenFrame().orElse(defaultIqFrame());
        int sensors = geometry.channels().size();
        int longest = powerOfTwo(STORE_BYTES / (2.0 * Float.BYTES * sensors), 1024, MAX_TRANSFORM);
        int length = powerOfTwo(2.0 * frameSamples - 1, MIN_SNAPSHOTS, longest);
        Interval bandHz = bandHz(settings, format);
        Bins bins = Bins.within(bandHz, format.rateHz(), length, format.complex() ? -length / 2 : 1);
        int minSamples = (MIN_SNAPSHOTS * length + bins.count() - 1) / bins.count();
        requireFrame(frameSamples, minSamples);
        List<Double> bandsHz = List.of(geometry.carrierHz().orElseThrow());
        return plan(bins, bandsHz, frameSamples, minSamples, Math.min(MAX_SUB_BANDS, bins.count()));
    }

    /** The paper's frame, doubled until detections come at a pace that a broker and a reader can follow. */
    private long defaultIqFrame() {
        int largest = powerOfTwo(
                (double) MAX_DEFAULT_FRAME_BYTES / Float.BYTES / format.floatsPerSample(), PAPER_BINS, 1 << 30);
        return powerOfTwo(2 * format.rateHz() / MAX_DEFAULT_FRAMES_PER_S - 1, PAPER_BINS, largest);
    }

    private Plan plan(Bins bins, List<Double> bandsHz, long frameSamples, int minSamples, int snapshots) {
        Layout layout = new Layout(
                geometry.carrierHz().isEmpty(),
                geometry.channels(),
                geometry.pointsM().stream().map(Vector3::x).toList(),
                bandsHz,
                geometry.speedMPerS(),
                geometry.sector(),
                frameSamples,
                minSamples,
                snapshots,
                geometry.pointsM());
        return new Plan(settings, format, layout, bins, Calibration.none(layout));
    }

    /** Every frequency that the stream holds, or the part of them that the user chose. */
    static Interval bandHz(Settings settings, StreamFormat format) {
        Interval held = new Interval(format.complex() ? -format.rateHz() / 2 : 0, format.rateHz() / 2);
        Interval band = BAND.find(settings).orElse(held);
        if (band.low() < held.low() || band.high() > held.high()) {
            throw new BadInputException(BAND.label() + " is " + describe(band) + ", but at "
                    + plain(format.rateHz()) + " samples a second the input holds only " + describe(held) + " Hz"
                    + (format.complex() ? ", as offsets from the carrier" : "") + ". Give a band within that.");
        }
        return band;
    }

    private Optional<Long> givenFrame() {
        Optional<Long> samples = FRAME.find(settings).map(length -> length.samples(format.rateHz()));
        if (samples.isPresent() && samples.get() > FrameLength.MAX_SAMPLES && samples.get() != Layout.WHOLE_INPUT) {
            throw new BadInputException(FRAME.label() + " comes to " + samples.get() + " samples, and the limit is "
                    + FrameLength.MAX_SAMPLES + ". Give a shorter frame, or all.");
        }
        return samples;
    }

    private static void requireFrame(long frameSamples, int minSamples) {
        if (frameSamples < minSamples) {
            throw new BadInputException(FRAME.label() + " comes to " + frameSamples + " samples, but this band needs "
                    + "at least " + minSamples + ". Give a longer frame; for seconds, write a unit, as in 0.5s.");
        }
    }

    /** The largest power of two that does not exceed the value, kept within two others. */
    static int powerOfTwo(double value, int min, int max) {
        return Math.max(min, Integer.highestOneBit((int) Math.min(value, max)));
    }

    static String describe(Interval band) {
        return plain(band.low()) + ":" + plain(band.high());
    }
}
