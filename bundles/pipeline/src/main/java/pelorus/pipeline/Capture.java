package pelorus.pipeline;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.pipeline.chain.Framer;
import pelorus.support.io.Backoff;
import pelorus.support.io.Failures;
import pelorus.support.keys.GatewayKeys;
import pelorus.support.settings.Parsers;

/** The thread that keeps a source open: after a swap it goes on at once, after a fault with back-off. */
final class Capture implements Runnable {
    private final Session session;
    private final Status status;
    private final Backoff backoff = new Backoff(Duration.ofMillis(250), Duration.ofSeconds(5));
    private @Nullable Intake intake;
    private String bookmark;
    private OptionalLong awaySinceNanos;
    private long lastReadNanos;
    private volatile Handover handover;
    private volatile boolean inputOver;

    Capture(Session session, Handover start) {
        this.session = session;
        this.status = session.parts.status();
        this.handover = start;
        this.bookmark = start.bookmark();
        this.awaySinceNanos = start.awaySinceNanos();
    }

    /** Where a successor should begin: just after the last frame that was queued. */
    Handover handover() {
        return handover;
    }

    boolean inputOver() {
        return inputOver;
    }

    @Override
    public void run() {
        try {
            while (!session.stopping() && !inputOver) {
                Optional<String> fault = useNextSource();
                if (fault.isPresent() && !session.stopping()) {
                    status.sourceLost(fault.get());
                    session.pause(backoff.next());
                }
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        } finally {
            noteUnfinishedFrame();
            session.queue.close();
        }
    }

    /** Reads one source for as long as it lasts, and says what went wrong, if anything did. */
    private Optional<String> useNextSource() throws InterruptedException {
        Lease lease = session.whenStaged(() -> session.parts.sources().lease(session.settings(), bookmark));
        session.pause(Duration.ZERO); // a stop that came before the lease could not revoke it
        try (lease) {
            read(lease, intakeFor(lease.open(session.settings())));
            return Optional.empty();
        } catch (IOException | RuntimeException | Error failure) {
            return explain(failure, lease);
        } finally {
            bookmark = lease.bookmark();
            if (intake != null && intake.format().delivery() == Delivery.LIVE && awaySinceNanos.isEmpty()) {
                awaySinceNanos = OptionalLong.of(lastReadNanos);
            }
        }
    }

    private Intake intakeFor(StreamFormat format) throws InterruptedException {
        if (intake == null || !intake.format().equals(format)) {
            Framer.Position start = intake == null ? handover.position() : intake.framer.position();
            intake = null; // its buffer must go before the new ones come
            intake = new Intake(session, format, start);
            lastReadNanos = System.nanoTime();
        }
        if (awaySinceNanos.isPresent()) {
            lastReadNanos = System.nanoTime();
            intake.framer.wasAway((lastReadNanos - awaySinceNanos.getAsLong()) / 1e9);
            awaySinceNanos = OptionalLong.empty();
        }
        return intake;
    }

    private void read(Lease lease, Intake into) throws IOException, InterruptedException {
        while (!session.stopping()) {
            if (!into.readFrom(lease)) {
                if (into.format().delivery() == Delivery.LIVE || lease.revoked().isPresent()) {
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

    private void noteQueued(Lease lease, Intake into) {
        handover = new Handover(into.framer.position(), handover.input(), lease.bookmark(), OptionalLong.empty());
    }

    /** A recording is read again from the frame's start. Other inputs cannot be, so the successor reports a gap. */
    private void noteUnfinishedFrame() {
        if (intake == null || intake.format().delivery() == Delivery.RECORDED) {
            return;
        }
        boolean nothingLost = intake.format().delivery() == Delivery.PIPED
                && intake.filledS() == 0
                && intake.framer.position().equals(handover.position());
        long sinceNanos = lastReadNanos - Math.round(intake.filledS() * 1e9);
        handover = new Handover(
                handover.position(),
                handover.input(),
                bookmark,
                nothingLost ? OptionalLong.empty() : OptionalLong.of(sinceNanos));
    }

    private Optional<String> explain(Throwable failure, Lease lease) {
        if (lease.revoked().isPresent()) {
            double limitS = GatewayKeys.STALL_TIMEOUT.get(session.settings()).toMillis() / 1e3;
            return lease.revoked()
                    .filter(Lease.Cause.STALL::equals)
                    .map(stall -> "The source sent no samples for " + Parsers.plain(limitS) + " s.");
        }
        if (failure instanceof BadInputException bad) {
            session.refuse(bad.getMessage());
        }
        boolean foreseen = failure instanceof IOException || failure instanceof BadInputException;
        return Optional.of(foreseen ? Failures.reason(failure) : "The input could not be set up or read: " + failure);
    }
}
