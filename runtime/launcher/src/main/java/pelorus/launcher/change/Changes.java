package pelorus.launcher.change;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.host.Change;
import pelorus.host.Installer;
import pelorus.host.Outcome;
import pelorus.launcher.store.Base;
import pelorus.launcher.store.BundleStore;
import pelorus.launcher.store.Ledger;
import pelorus.support.io.Failures;

/** Admits one change at a time, and records what became of it. */
public final class Changes implements Installer {
    private static final Logger LOG = LoggerFactory.getLogger(Changes.class);
    private static final int MAX_REASON_CHARACTERS = 1000;

    /** A change that has been admitted, and its outcome so far. */
    private static final class Ticket {
        final Change change;
        Outcome outcome;

        Ticket(Change change, Outcome outcome) {
            this.change = change;
            this.outcome = outcome;
        }
    }

    private final Base base;
    private final BundleStore store;
    private final Signals signals;
    private boolean open;
    private boolean closed;
    private @Nullable Ticket current;

    public Changes(Base base, BundleStore store, Signals signals) {
        this.base = base;
        this.store = store;
        this.signals = signals;
    }

    /** The gateway has started. */
    public synchronized void open() {
        open = true;
        notifyAll();
    }

    /** The gateway is ending, so a change that has not been tried never will be. */
    public synchronized void close() {
        closed = true;
        fail("The gateway stopped before the change had proved itself.");
        notifyAll();
    }

    @Override
    public Optional<String> objectionTo(Change.Signed signed) {
        return store.ledger().objectionTo(signed);
    }

    @Override
    public Optional<Outcome> outcome(String id) {
        return store.ledger().outcome(id);
    }

    @Override
    public Optional<Outcome> latest() {
        return store.ledger().latest();
    }

    @Override
    public synchronized Optional<Outcome> submit(Change change) {
        return outcome(change.id())
                .or(() -> !open || closed || current != null ? Optional.empty() : Optional.of(admit(change).outcome));
    }

    /** Waits for its turn, and then for the final outcome. */
    public synchronized Outcome apply(Change change) throws InterruptedException {
        while (!closed && (!open || current != null)) {
            wait();
        }
        if (closed) {
            return Outcome.failed(change.id(), "The gateway is stopping.");
        }
        Ticket ticket = admit(change);
        while (ticket.outcome.state() == Outcome.State.EXECUTING) {
            wait();
        }
        return ticket.outcome;
    }

    /** Makes the candidate the good set. If that cannot be stored, the change is still open, and must be taken back. */
    synchronized void succeed(PendingChange candidate) throws IOException {
        Outcome outcome = new Outcome(candidate.change().id(), Outcome.State.SUCCESSFUL, "");
        store.save(recorded(candidate.change(), outcome).with(candidate.overlay()));
        LOG.info("The change holds.");
        conclude(outcome);
    }

    synchronized void fail(String reason) {
        Ticket ticket = current;
        if (ticket != null) {
            Outcome outcome = failure(ticket.change, reason);
            store.note(recorded(ticket.change, outcome));
            conclude(outcome);
        }
    }

    private Ticket admit(Change change) {
        String refusal;
        try {
            change.signed().flatMap(this::objectionTo).ifPresent(objection -> {
                throw new BadInputException(objection);
            });
            PendingChange candidate = PendingChange.of(change, base, store);
            Ticket ticket = new Ticket(change, new Outcome(change.id(), Outcome.State.EXECUTING, ""));
            if (change.signed().isPresent()) {
                store.save(recorded(change, ticket.outcome));
            }
            current = ticket;
            signals.propose(candidate);
            return ticket;
        } catch (BadInputException e) {
            refusal = e.getMessage();
        } catch (IOException e) {
            refusal = cannotStore(e);
        }
        store.sweep();
        return new Ticket(change, failure(change, refusal));
    }

    public static String cannotStore(IOException failure) {
        return "The gateway cannot store the change: " + Failures.reason(failure) + ".";
    }

    private void conclude(Outcome outcome) {
        if (current != null) {
            current.outcome = outcome;
        }
        current = null;
        store.sweep();
        notifyAll();
    }

    private Ledger recorded(Change change, Outcome outcome) {
        Ledger ledger = store.ledger();
        return change.signed().map(signed -> ledger.with(signed, outcome)).orElse(ledger);
    }

    private static Outcome failure(Change change, String reason) {
        String line = reason.substring(0, Math.min(reason.length(), MAX_REASON_CHARACTERS))
                .replaceAll("\\p{Cc}+", " ");
        LOG.warn("The change failed. {}", line);
        return Outcome.failed(change.id(), line);
    }
}
