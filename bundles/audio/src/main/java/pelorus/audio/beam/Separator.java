package pelorus.audio.beam;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import pelorus.api.report.FrameStamp;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Layout;
import pelorus.support.settings.Interval;

/** What the beams on one stream share: its latest samples, where the tracks were, and a workspace. For one thread. */
public final class Separator {
    /** Long beside the delays across an array, and short beside the moves of a source. */
    private static final double SOUND_SEGMENT_S = 0.064;

    private static final int MIN_SEGMENT = 256;
    private static final int MIN_BINS_IN_BAND = 32;
    private static final int MAX_SEGMENT_OF_ALL_CHANNELS = 1 << 19;
    private static final int MAX_FRAMES = 1 << 14;

    final SampleRing ring;
    final Stft stft;
    final double rateHz;

    private final int[] passedBins;
    private final float[][] corrections;
    private final NullSteering nulls;
    private final float[] beam;
    private final Deque<BeamTargets> frames = new ArrayDeque<>();

    /**
     * Only a band that the user chose is cut out: the default one for sound suits locating, not listening.
     *
     * @param calibration as in {@link pelorus.api.spectra.FrontEnd#corrections}; it is not kept
     */
    public Separator(
            StreamFormat format,
            Layout layout,
            Optional<Interval> bandHz,
            DoubleFunction<double[]> calibration,
            SampleRing ring) {
        this.ring = ring;
        rateHz = format.rateHz();
        stft = new Stft(format, layout.channels(), segmentLength(format, layout, bandHz));
        double binHz = rateHz / stft.length;
        passedBins = IntStream.range(0, stft.bins())
                .filter(bin -> bandHz.isEmpty()
                        || (stft.hz(bin) > bandHz.get().low() - binHz
                                && stft.hz(bin) < bandHz.get().high() + binHz))
                .toArray();
        corrections = IntStream.of(passedBins)
                .mapToObj(bin -> toFloats(calibration.apply(
                        layout.wideband() ? stft.hz(bin) : layout.bandsHz().get(0))))
                .toArray(float[][]::new);
        nulls = new NullSteering(layout, stft.hz(passedBins[0]), binHz);
        beam = new float[2 * stft.bins()];
    }

    /** The segment, its spectra and the corrections are each as large. */
    public static long memoryBytes(StreamFormat format, Layout layout, Optional<Interval> bandHz) {
        return 3L * Float.BYTES * format.floatsPerSample() * segmentLength(format, layout, bandHz)
                + NullSteering.memoryBytes(layout);
    }

    /** That of a recording of one beam. */
    public static StreamFormat formatOfBeams(StreamFormat input, OptionalDouble carrierHz) {
        return new StreamFormat(
                1, input.rateHz(), input.complex(), Delivery.RECORDED, OptionalLong.empty(), carrierHz, List.of());
    }

    /** Notes where the tracks are in a frame whose samples are in the ring. */
    public void add(long firstSample, FrameStamp stamp, BitSet sensors, List<Aim> aims) {
        BeamTargets frame = new BeamTargets(firstSample, stamp, sensors, aims);
        if (!frames.isEmpty()) {
            frames.getLast().next = frame;
        }
        frames.add(frame);
        BeamTargets oldest = frames.getFirst().at(ring.start());
        while (frames.size() > MAX_FRAMES || frames.getFirst().firstSample < oldest.firstSample) {
            frames.remove();
        }
    }

    /** A beam that starts at a sample of a frame that has been added. */
    public Beam beam(long track, long firstSample) {
        return new Beam(this, track, firstSample, frames.getFirst().at(firstSample));
    }

    /**
     * Has a track that begins in the last frame live from an earlier sample on. A young track's rate is too unsure to
     * reach back with, so it stands still.
     *
     * @return that sample, or the oldest one that is still held
     */
    long reachBack(Aim begun, long wantedSample) {
        long firstSample = Math.max(wantedSample, Math.max(ring.start(), frames.getFirst().firstSample));
        for (BeamTargets frame = frames.getFirst().at(firstSample); frame != null; frame = frame.next) {
            if (frame.indexOf(begun.track()) < 0) {
                frame.aims.add(begun.atRest());
            }
        }
        return firstSample;
    }

    /** A sample's time from the start of the stream, which the ring's numbers do not give across a gap. */
    double offsetS(long sample) {
        BeamTargets frame = frames.getFirst().at(sample);
        return frame.stamp.offsetS() + (sample - frame.firstSample) / rateHz;
    }

    int passedBins() {
        return passedBins.length;
    }

    /** A track's bins in the segment round a sample, valid until the next call. */
    float[] form(long centre, BeamTargets targets, long track, DiagonalLoading[] loadings) {
        Arrays.fill(beam, 0);
        int own = targets.indexOf(track);
        if (own >= 0) {
            stft.analyse(ring, centre);
            nulls.aim(targets, own, (centre - targets.firstSample) / rateHz - targets.stamp.durationS() / 2);
            for (int first = 0; first < passedBins.length; first += NullSteering.BLOCK_BINS) {
                nulls.form(stft.spectra, passedBins, first, corrections, loadings, beam);
            }
        }
        return beam;
    }

    private static float[] toFloats(double[] values) {
        float[] floats = new float[values.length];
        IntStream.range(0, values.length).forEach(i -> floats[i] = (float) values[i]);
        return floats;
    }

    private static int segmentLength(StreamFormat format, Layout layout, Optional<Interval> bandHz) {
        double wanted = Math.max(
                layout.wideband() ? SOUND_SEGMENT_S * format.rateHz() : 0,
                bandHz.map(band -> MIN_BINS_IN_BAND * format.rateHz() / (band.high() - band.low()))
                        .orElse(0.0));
        int most = MAX_SEGMENT_OF_ALL_CHANNELS / format.channels();
        return Math.max(MIN_SEGMENT, Integer.highestOneBit((int) Math.min(wanted, most)));
    }
}
