package pelorus.pipeline;

import java.io.IOException;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Layout;
import pelorus.pipeline.chain.Framer;
import pelorus.support.keys.GatewayKeys;

/** Fills and queues the frames of one stream format. It outlives a source, so a swap keeps the frame in hand. */
final class Intake {
    private record Shape(Layout layout, QueueSize size) {}

    final Framer framer;
    private final Session session;
    private final StreamFormat format;
    private final Shape shape;
    private final Pacer pacer;
    private Frame frame;

    Intake(Session session, StreamFormat format, Framer.Position start) throws InterruptedException {
        this.session = session;
        this.format = format;
        shape = session.whenStaged(() -> session.parts
                .stages()
                .withPlan(session.settings(), format, plan -> new Shape(plan.layout(), QueueSize.of(plan))));
        frame = session.queue.allocate(
                shape.size().frames(), shape.size().samplesPerFrame() * format.floatsPerSample());
        framer = new Framer(
                GatewayKeys.id(session.settings()), session.host.run(), format.rateHz(), shape.layout(), start);
        pacer = new Pacer(GatewayKeys.PACE.get(session.settings()), System.nanoTime());
    }

    StreamFormat format() {
        return format;
    }

    /** False at the end of the input. */
    boolean readFrom(Lease lease) throws IOException {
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
            session.pause(pacer.waitFor(filledS(), System.nanoTime()));
        }
        int samples = (int) framer.filledSamples();
        Framer.Cut cut = framer.cut(Optional.of(session.parts.wallClock().instant()));
        frame.label(new Frame.Label(format, samples, cut));
        frame = format.delivery() == Delivery.LIVE
                ? session.queue.putOrDrop(frame)
                : session.queue.put(frame).orElseThrow(InterruptedException::new);
        session.parts.status().framesDropped(cut.droppedBefore());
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
