package pelorus.pipeline;

import java.io.IOException;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.pipeline.chain.Framer;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.protocol.keys.SharedKeys;

/** Fills and queues the frames of one stream format. It outlives a source, so a swap keeps the frame in hand. */
final class FrameFiller {
    final Framer framer;
    final StreamFormat format;
    private final PipelineRun run;
    private final QueueSize size;
    private final Pacer pacer;
    private float[] buffer;

    FrameFiller(PipelineRun run, StreamFormat format, Framer.Position start) throws InterruptedException {
        this.run = run;
        this.format = format;
        Settings settings = run.pipeline.settings();
        // As a device records from its opening on, so a recording plays while the stages are planned.
        pacer = new Pacer(PipelineKeys.PACE.get(settings), System.nanoTime());
        size = run.whenStaged(() -> run.pipeline.stages.queueSize(format));
        buffer = run.queue.allocate(size.frames(), size.samplesPerFrame() * format.floatsPerSample());
        framer = new Framer(
                SharedKeys.gatewayId(settings), run.pipeline.host.run(), format.rateHz(), size.layout(), start);
        run.queue.announce(format);
    }

    /** False at the end of the input. */
    boolean readFrom(SourceLease lease) throws IOException {
        return lease.read(buffer, size.samplesPerFrame(), framer);
    }

    boolean frameIsFull() {
        return framer.filledSamples() == size.samplesPerFrame();
    }

    double filledS() {
        return framer.filledSamples() / format.rateHz();
    }

    void queueFrame() throws InterruptedException {
        if (format.delivery() == Delivery.RECORDED) {
            run.pause(pacer.waitFor(filledS(), System.nanoTime()));
        }
        int samples = (int) framer.filledSamples();
        Framer.Cut cut = framer.cut(Optional.of(run.pipeline.wallClock.instant()));
        QueuedFrame frame = new QueuedFrame(buffer, samples, format, cut);
        buffer = format.delivery() == Delivery.LIVE ? run.queue.putOrDrop(frame) : run.queue.put(frame);
        run.pipeline.status.framesDropped(cut.droppedBefore());
    }

    /** Queues what is left at the end of the input, by the same rule as {@code analyze}. */
    void queueTail() throws InterruptedException {
        if (framer.tailIsUsable()) {
            queueFrame();
        } else if (framer.position().seq() == 0) {
            throw new BadInputException(Framer.tooShort(framer.filledSamples(), size.layout()));
        }
    }
}
