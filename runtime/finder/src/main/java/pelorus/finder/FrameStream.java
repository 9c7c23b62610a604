package pelorus.finder;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import pelorus.api.BadInputException;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.TrackEvent;
import pelorus.api.source.SampleSource;
import pelorus.frontend.plan.Plan;
import pelorus.pipeline.chain.Chain;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.pipeline.chain.Framer;
import pelorus.protocol.keys.SharedKeys;
import pelorus.tracker.Tracker;

/**
 * Cuts one stream of samples into frames, and hands the result of each to its listeners. It takes the samples block by
 * block, so its memory is fixed however long the stream or a frame is. For one thread.
 */
public final class FrameStream {
    /** Small enough to stay in the cache between the decoder and the front end. */
    private static final int BLOCK_FLOATS = 1 << 16;

    private final Chain chain;
    private final Framer framer;
    private final int blockSamples;
    private final float[] block;
    private final List<FrameListener> listeners = new ArrayList<>();

    FrameStream(ChainPlan plan) {
        int width = plan.format().floatsPerSample();
        blockSamples = Math.max(1, BLOCK_FLOATS / width);
        chain = plan.create((long) Float.BYTES * blockSamples * width);
        block = new float[blockSamples * width];
        framer = new Framer(
                SharedKeys.gatewayId(plan.settings()),
                String.format(Locale.ROOT, "%08x", ThreadLocalRandom.current().nextInt()),
                plan.format().rateHz(),
                plan.layout(),
                Framer.Position.START);
    }

    /** The stages that it runs, with the array and the frame that they were planned for. */
    public Chain chain() {
        return chain;
    }

    public FrameStream listen(FrameListener listener) {
        listeners.add(listener);
        return this;
    }

    /** Follows the sources from frame to frame. Tracks that still live when the stream is finished end then. */
    public FrameStream listenForTracks(Consumer<TrackEvent> listener) {
        Tracker tracker = new Tracker(chain.plan().settings());
        return listen(new FrameListener() {
            @Override
            public void onFrame(Chain.Result frame) {
                tracker.accept(frame.detection()).forEach(listener);
            }

            @Override
            public void onEnd() {
                tracker.endAll().forEach(listener);
            }
        });
    }

    /** Adds the next samples, interleaved and with I before Q. They may be any part of a frame, or many frames. */
    public void add(float[] samples) throws IOException {
        addAll(new ArraySource(chain.plan().format(), samples));
    }

    /** Adds all that a source of the stream's format has left. */
    public void addAll(SampleSource source) throws IOException {
        while (true) {
            int samples = source.read(block, 0, (int) Math.min(blockSamples, framer.missingSamples()));
            if (samples == SampleSource.END) {
                source.takeWarnings().forEach(framer::warn);
                return;
            }
            if (framer.filledSamples() == 0) {
                chain.frontEnd().begin();
            }
            framer.took(source, samples);
            chain.frontEnd().add(block, 0, samples);
            listeners.forEach(listener -> listener.onSamples(block, samples));
            if (framer.missingSamples() == 0) {
                detect();
            }
        }
    }

    /**
     * Ends the stream. A last frame of at least half the length is used.
     *
     * @return sentences on what no frame has told, such as a shorter rest that was left out
     */
    public List<String> finish() throws IOException {
        long tailSamples = framer.filledSamples();
        List<String> notes = new ArrayList<>();
        if (framer.tailIsUsable()) {
            detect();
        } else if (framer.position().seq() == 0) {
            throw new BadInputException(
                    Framer.tooShort(tailSamples, chain.plan().layout()));
        } else {
            framer.cut(Optional.empty()).warnings().forEach(warning -> notes.add("warning: " + warning));
            if (tailSamples > 0) {
                notes.add("The last " + tailSamples + " samples are too few for a frame, and were left out.");
            }
        }
        for (FrameListener listener : listeners) {
            listener.onEnd();
        }
        return notes;
    }

    /** In place of samples, takes a covariance as the stream's only frame, and ends the stream. */
    public void finish(SampleCovariance covariance) throws IOException {
        ChainPlan plan = chain.plan();
        if (covariance.size() != plan.format().channels() || plan.layout().wideband()) {
            throw new IllegalArgumentException("A covariance needs a stream in DirectionFinder.format(covariance).");
        }
        if (covariance.snapshots() < plan.layout().minSamples()) {
            throw new BadInputException(Framer.tooShort(covariance.snapshots(), plan.layout()));
        }
        FrameStamp start = framer.cut(Optional.empty()).stamp();
        double durationS = (double) covariance.snapshots() / plan.format().rateHz();
        FrameStamp stamp = new FrameStamp(start.gateway(), start.run(), 0, Optional.empty(), 0, durationS);
        Chain.Result result = chain.detect(
                new Framer.Cut(stamp, List.of(), 0, 1),
                new CovarianceFrame(covariance, Plan.of(plan.settings(), plan.format())));
        for (FrameListener listener : listeners) {
            listener.onFrame(result);
            listener.onEnd();
        }
    }

    private void detect() throws IOException {
        Framer.Cut cut = framer.cut(Optional.empty());
        Chain.Result result;
        try {
            result = chain.detect(cut, chain.frontEnd().finish());
        } catch (BadInputException e) {
            String where = String.format(
                    Locale.ROOT, "In the frame at %.3f s: ", cut.stamp().offsetS());
            throw new BadInputException(where + e.getMessage(), e);
        }
        for (FrameListener listener : listeners) {
            listener.onFrame(result);
        }
    }
}
