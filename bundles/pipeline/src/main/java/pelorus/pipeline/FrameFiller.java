package pelorus.pipeline;

import java.io.IOException;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Layout;
import pelorus.pipeline.chain.Framer;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.protocol.keys.SharedKeys;

/** Fills and queues the frames of one stream format. It outlives a source, so a swap keeps the frame in hand. */
final class FrameFiller {
    private record Shape(Layout layout, QueueSize size) {}

    final Framer framer;
    private final PipelineRun run;
    private final StreamFormat format;
    private final Shape shape;
    private final Pacer pacer;
    private FrameBuffer frame;

    FrameFiller(PipelineRun run, StreamFormat format, Framer.Position start) throws InterruptedException {
        this.run = run;
        this.format = format;
        // As a device records from its opening on, so a recording plays while the stages are planned.
        pacer = new Pacer(PipelineKeys.PACE.get(run.settings()), System.nanoTime());
        shape = run.whenStaged(() -> run.parts
                .stages()
                .withPlan(run.settings(), format, plan -> new Shape(plan.layout(), QueueSize.of(plan))));
        frame = run.queue.allocate(shape.size().frames(), shape.size().samplesPerFrame() * format.floatsPerSample());
        framer = new Framer(
                SharedKeys.gatewayId(run.settings()), run.host.run(), format.rateHz(), shape.layout(), start);

        run.queue.announce(format);
    }

    StreamFormat format() {
        return format;
    }

    /** False at the end of the input. */
    boolean readFrom(SourceLease lease) throws IOException {
        return lease.read(frame.samples, shape.size().samplesPerFrame(), framer);
    }

    boolean frameIsFull() {
        return framer.filledSamples() == shape.size().samplesPerFrame();
    }

    double filledS() {
        return framer.filledSamples() / format.rateHz();
    }

    void queueFrame() throws InterruptedException {
        if (format.delivery() == Delivery.RECORDED) {
            run.pause(pacer.waitFor(filledS(), System.nanoTime()));
        }
        int samples = (int) framer.filledSamples();
        Framer.Cut cut = framer.cut(Optional.of(run.parts.wallClock().instant()));
        frame.label(new FrameBuffer.Label(format, samples, cut));
        frame = format.delivery() == Delivery.LIVE
                ? run.queue.putOrDrop(frame)
                : run.queue.put(frame).orElseThrow(InterruptedException::new);
        run.parts.status().framesDropped(cut.droppedBefore());
    }

    /** Queues what is left at the end of the input, by the same rule as {@code analyze}. */
    void queueTail() throws InterruptedException {
        if (framer.tailIsUsable()) {
            queueFrame();
        } else if (framer.position().seq() == 0) {
            throw new BadInputException(Framer.tooShort(framer.filledSamples(), shape.layout()));
        }
    }
}
