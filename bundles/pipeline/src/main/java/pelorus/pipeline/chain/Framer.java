package pelorus.pipeline.chain;

import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import pelorus.api.report.FrameStamp;
import pelorus.api.source.SampleSource;
import pelorus.api.spectra.Layout;
import pelorus.api.tuning.Retunable;

/** Keeps count of a stream's samples, and says where frames end and what they are called. For one thread. */
public final class Framer {
    private static final int MAX_WARNINGS = 8;
    private static final double SAME_CARRIER = 1e-3;

    /** Where the next frame begins. */
    public record Position(long seq, double offsetS) {
        public static final Position START = new Position(0, 0);
    }

    /**
     * A finished frame.
     *
     * @param droppedBefore the frames that gaps in the input have cost since the last cut
     * @param carrierRatio the frame's carrier over the format's; 1 if it changed within the frame
     */
    public record Cut(FrameStamp stamp, List<String> warnings, long droppedBefore, double carrierRatio) {}

    private final String gateway;
    private final String run;
    private final double rateHz;
    private final Layout layout;
    private final double originS;
    private final Set<String> warnings = new LinkedHashSet<>();
    private long seq;
    private long elapsedSamples;
    private long startSample;
    private long filledSamples;
    private long lostSamples;
    private long droppedFrames;
    private double carrierRatio = 1;
    private Optional<Instant> startTime = Optional.empty();

    public Framer(String gateway, String run, double rateHz, Layout layout, Position start) {
        this.gateway = gateway;
        this.run = run;
        this.rateHz = rateHz;
        this.layout = layout;
        this.seq = start.seq();
        this.originS = start.offsetS();
    }

    public long filledSamples() {
        return filledSamples;
    }

    public long missingSamples() {
        return layout.frameSamples() - filledSamples;
    }

    /** Whether the unfinished frame at the input's end is worth a detection: half a frame, or all that there is. */
    public boolean tailIsUsable() {
        return filledSamples >= layout.minSamples() && (seq == 0 || filledSamples >= missingSamples());
    }

    /** The message for an input that ended before its first usable frame. */
    public static String tooShort(long samples, Layout layout) {
        return "The input holds " + samples + " samples a channel, but a frame needs at least " + layout.minSamples()
                + ". Give a longer recording.";
    }

    /** Notes a read. A gap that the source reports leaves the channels aligned, so the frame goes on across it. */
    public void took(SampleSource source, int samples) {
        long lost = source.samplesLostBeforeLastRead();
        if (lost > 0) {
            elapsedSamples += lost;
            lostSamples += lost;
            skip(lostSamples / layout.frameSamples());
            lostSamples %= layout.frameSamples();
            warn("the input skipped " + lost + " samples");
        }
        double ratio = source instanceof Retunable tuned ? tuned.carrierRatio() : 1;
        if (filledSamples == 0) {
            startSample = elapsedSamples;
            startTime = source.timeOfLastRead();
            carrierRatio = ratio;
        } else if (Math.abs(ratio - carrierRatio) > SAME_CARRIER) {
            carrierRatio = 1;
            warn("the receiver was retuned within this frame, so its bearings are wrong");
        }
        elapsedSamples += samples;
        filledSamples += samples;
        source.takeWarnings().forEach(this::warn);
    }

    /** Notes that a live input was away. The unfinished frame is stale by now, and is dropped with the gap. */
    public void wasAway(double seconds) {
        long awaySamples = Math.round(seconds * rateHz);
        skip(Math.max(1, Math.round((double) (filledSamples + awaySamples) / layout.frameSamples())));
        elapsedSamples += awaySamples;
        filledSamples = 0;
        warn(String.format(Locale.ROOT, "the input was away for %.2f s", seconds));
    }

    /** Adds a warning to the frame in hand. */
    public void warn(String sentence) {
        if (warnings.size() < MAX_WARNINGS) {
            warnings.add(sentence);
        }
    }

    /** Ends the frame. If the source gave no time, the frame is taken to end at {@code now}, where that is known. */
    public Cut cut(Optional<Instant> now) {
        double durationS = filledSamples / rateHz;
        Optional<Instant> time = startTime.or(() -> now.map(end -> end.minusNanos(Math.round(durationS * 1e9))));
        FrameStamp stamp = new FrameStamp(gateway, run, seq, time, originS + startSample / rateHz, durationS);
        Cut cut = new Cut(stamp, List.copyOf(warnings), droppedFrames, carrierRatio);
        seq++;
        filledSamples = 0;
        droppedFrames = 0;
        warnings.clear();
        return cut;
    }

    /** The start of the frame in hand. */
    public Position position() {
        return new Position(seq, originS + (filledSamples == 0 ? elapsedSamples : startSample) / rateHz);
    }

    private void skip(long frames) {
        seq += frames;
        droppedFrames += frames;
    }
}
