package pelorus.pipeline;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.pipeline.chain.Framer;
import pelorus.support.io.Backoff;
import pelorus.support.io.Failures;

/** The thread that keeps a source open: after a swap it goes on at once, after a fault with back-off. */
final class CaptureLoop implements Runnable {
    private final PipelineRun run;
    private final PipelineStatus status;
    private final Backoff backoff = new Backoff(Duration.ofMillis(250), Duration.ofSeconds(5));
    private @Nullable FrameFiller filler;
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
            read(lease, fillerFor(lease.open(run.pipeline.settings())));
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

    private FrameFiller fillerFor(StreamFormat format) throws InterruptedException {
        if (filler == null || !filler.format.equals(format)) {
            Framer.Position start = filler == null ? resumePoint.position() : filler.framer.position();
            filler = null; // its buffer must go before the new ones come
            filler = new FrameFiller(run, format, start);
            lastReadNanos = System.nanoTime();
        }
        if (awaySinceNanos.isPresent()) {
            lastReadNanos = System.nanoTime();
            filler.framer.wasAway((lastReadNanos - awaySinceNanos.get()) / 1e9);
            awaySinceNanos = Optional.empty();
        }
        return filler;
    }

    private void read(SourceLease lease, FrameFiller into) throws IOException, InterruptedException {
        while (!run.stopping()) {
            if (!into.readFrom(lease)) {
                if (into.format.delivery() == Delivery.LIVE || lease.isRevoked()) {
                    throw new IOException("the stream ended");
                }
                into.queueTail();
                noteQueued(lease, into);
                inputOver = true;
                return;
            }
            lastReadNanos = System.nanoTime();
            if (into.frameIsFull()) {
                status.sourceWorks();
                into.queueFrame();
                noteQueued(lease, into);
                backoff.reset();
            }
        }
    }

    private void noteQueued(SourceLease lease, FrameFiller into) {
        resumePoint = new ResumePoint(into.framer.position(), resumePoint.input(), lease.bookmark(), Optional.empty());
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
        resumePoint = new ResumePoint(
                resumePoint.position(),
                resumePoint.input(),
                bookmark,
                nothingLost ? Optional.empty() : Optional.of(sinceNanos));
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
}
