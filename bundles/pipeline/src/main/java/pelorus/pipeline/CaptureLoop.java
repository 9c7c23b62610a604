package pelorus.pipeline;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.pipeline.PipelineSwapState.ResumePoint;
import pelorus.pipeline.chain.Framer;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.Backoff;
import pelorus.support.io.Failures;

/** The thread that fills frames from a source. After a swap it goes on at once, after a fault with back-off. */
final class CaptureLoop implements Runnable {
    private final PipelineRun run;
    private final PipelineStatus status;
    private final Backoff backoff = new Backoff(Duration.ofMillis(250), Duration.ofSeconds(5));
    private @Nullable Filler filler;
    private String bookmark;
    private Optional<Long> awaySinceNanos;
    private long lastReadNanos;
    private volatile ResumePoint resumePoint;
    private volatile boolean inputOver;

    CaptureLoop(PipelineRun run, ResumePoint start) {
        this.run = run;
        this.status = run.pipeline.status;
        this.resumePoint = start;
        this.bookmark = start.bookmark();
        this.awaySinceNanos = start.awaySinceNanos();
    }

    /** Where a successor should begin: just after the last frame that was queued. */
    ResumePoint resumePoint() {
        return resumePoint;
    }

    boolean inputOver() {
        return inputOver;
    }

    @Override
    public void run() {
        try {
            while (!run.stopping() && !inputOver) {
                Optional<String> fault = useNextSource();
                if (fault.isPresent() && !run.stopping()) {
                    status.sourceLost(fault.get());
                    run.pause(backoff.next());
                }
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        } finally {
            noteUnfinishedFrame();
            run.queue.close();
        }
    }

    /** Reads one source for as long as it lasts, and says what went wrong, if anything did. */
    private Optional<String> useNextSource() throws InterruptedException {
        SourceLease lease = run.whenStaged(() -> run.pipeline.sources.lease(run.pipeline.settings(), bookmark));
        run.pause(Duration.ZERO); // a stop that came before the lease could not revoke it
        try (lease) {
            fillerFor(lease.open(run.pipeline.settings())).read(lease);
            return Optional.empty();
        } catch (IOException | RuntimeException | Error failure) {
            run.awaitRelease();
            return explain(failure, lease);
        } finally {
            bookmark = lease.bookmark();
            if (filler != null && filler.format.delivery() == Delivery.LIVE && awaySinceNanos.isEmpty()) {
                awaySinceNanos = Optional.of(lastReadNanos);
            }
        }
    }

    private Filler fillerFor(StreamFormat format) throws InterruptedException {
        if (filler == null || !filler.format.equals(format)) {
            Framer.Position start = filler == null ? resumePoint.position() : filler.framer.position();
            filler = null; // its buffer must go before the new ones come
            filler = new Filler(format, start);
            lastReadNanos = System.nanoTime();
        }
        if (awaySinceNanos.isPresent()) {
            lastReadNanos = System.nanoTime();
            filler.framer.wasAway((lastReadNanos - awaySinceNanos.get()) / 1e9);
            awaySinceNanos = Optional.empty();
        }
        return filler;
    }

    /** A recording is read again from the frame's start. Other inputs cannot be, so the successor reports a gap. */
    private void noteUnfinishedFrame() {
        if (filler == null || filler.format.delivery() == Delivery.RECORDED) {
            return;
        }
        boolean nothingLost = filler.format.delivery() == Delivery.PIPED
                && filler.filledS() == 0
                && filler.framer.position().equals(resumePoint.position());
        long sinceNanos = lastReadNanos - Math.round(filler.filledS() * 1e9);
        Optional<Long> lostSinceNanos = nothingLost ? Optional.empty() : Optional.of(sinceNanos);
        resumePoint = new ResumePoint(resumePoint.position(), resumePoint.input(), bookmark, lostSinceNanos);
    }

    private Optional<String> explain(Throwable failure, SourceLease lease) {
        if (lease.isRevoked()) {
            return lease.stall();
        }
        if (failure instanceof BadInputException bad) {
            run.refuse(bad.getMessage());
        }
        boolean foreseen = failure instanceof IOException
                || failure instanceof BadInputException
                || failure instanceof StageGuard.Stalled;
        return Optional.of(foreseen ? Failures.reason(failure) : "The input could not be set up or read: " + failure);
    }

    /** Fills and queues the frames of one stream format. It outlives a source, so a swap keeps the frame in hand. */
    private final class Filler {
        private final StreamFormat format;
        private final Framer framer;
        private final FrameQueue.Size size;
        private final Pacer pacer;
        private float[] buffer;

        Filler(StreamFormat format, Framer.Position start) throws InterruptedException {
            this.format = format;
            Settings settings = run.pipeline.settings();
            // As a device records from its opening on, so a recording plays while the stages are planned.
            pacer = new Pacer(PipelineKeys.PACE.get(settings), System.nanoTime());
            size = run.whenStaged(() -> run.pipeline.stages.queueSize(format));
            buffer = run.queue.allocate(format, size);
            String gateway = SharedKeys.gatewayId(settings);
            framer = new Framer(gateway, run.pipeline.host.run(), format.rateHz(), size.layout(), start);
        }

        void read(SourceLease lease) throws IOException, InterruptedException {
            while (!run.stopping()) {
                if (!lease.read(buffer, size.samplesPerFrame(), framer)) {
                    finishInput(lease);
                    return;
                }
                lastReadNanos = System.nanoTime();
                if (framer.filledSamples() == size.samplesPerFrame()) {
                    status.sourceWorks();
                    queueFrame();
                    noteQueued(lease);
                    backoff.reset();
                }
            }
        }

        double filledS() {
            return framer.filledSamples() / format.rateHz();
        }

        /** Queues what is left at the end of the input, by the same rule as {@code analyze}. */
        private void finishInput(SourceLease lease) throws IOException, InterruptedException {
            if (format.delivery() == Delivery.LIVE || lease.isRevoked()) {
                throw new IOException("the stream ended");
            }
            if (framer.tailIsUsable()) {
                queueFrame();
            } else if (framer.position().seq() == 0) {
                throw new BadInputException(Framer.tooShort(framer.filledSamples(), size.layout()));
            }
            noteQueued(lease);
            inputOver = true;
        }

        private void queueFrame() throws InterruptedException {
            if (format.delivery() == Delivery.RECORDED) {
                run.pause(pacer.waitFor(filledS(), System.nanoTime()));
            }
            int samples = (int) framer.filledSamples();
            Framer.Cut cut = framer.cut(Optional.of(run.pipeline.wallClock.instant()));
            buffer = run.queue.put(new FrameQueue.Frame(buffer, samples, format, cut));
            status.framesDropped(cut.droppedBefore());
        }

        private void noteQueued(SourceLease lease) {
            resumePoint = new ResumePoint(framer.position(), resumePoint.input(), lease.bookmark(), Optional.empty());
        }
    }
}
