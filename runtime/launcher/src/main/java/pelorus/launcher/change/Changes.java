package pelorus.launcher.change;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.host.Change;
import pelorus.host.Installer;
import pelorus.host.Outcome;
import pelorus.launcher.store.BundleStore;
import pelorus.launcher.store.Deployment;
import pelorus.launcher.store.HeapLimit;
import pelorus.launcher.store.Ledger;
import pelorus.launcher.store.RunningSet;
import pelorus.protocol.update.Directives;
import pelorus.support.io.Failures;
import pelorus.support.settings.Secrets;

/** Admits one change at a time, and records what became of it. */
public final class Changes implements Installer {
    private static final Logger LOG = LoggerFactory.getLogger(Changes.class);
    private static final int MAX_REASON_CHARACTERS = 1000;

    /** A change that has been admitted, and its outcome so far. */
    private static final class Ticket {
        final Change change;
        Outcome outcome;

        Ticket(Change change) {
            this.change = change;
            outcome = new Outcome(change.id(), Outcome.State.EXECUTING, "");
        }
    }

    private final RunningSet set;
    private final Path dataFolder;
    private final BundleStore store;
    private final Signals signals;
    private boolean open;
    private boolean closed;
    private @Nullable Ticket current;

    public Changes(RunningSet set, Path dataFolder, Signals signals) {
        this.set = set;
        this.dataFolder = dataFolder;
        this.store = set.store;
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
        return store.ledger().objectionTo(signed, false);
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
                .or(() -> !open || closed || current != null
                        ? Optional.empty()
                        : Optional.of(admit(change).outcome).filter(outcome -> open));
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

    /** Makes the candidate the good set, or says why that cannot be stored: the change must then be taken back. */
    synchronized Optional<String> keep(PendingChange candidate) {
        Outcome outcome = new Outcome(candidate.change().id(), Outcome.State.SUCCESSFUL, "");
        Ledger ledger = recorded(candidate.change(), outcome);
        try {
            store.save(ledger.succeededBy(candidate.overlay(), "").with(candidate.trust()));
        } catch (IOException e) {
            return Optional.of(cannotStore(e));
        }
        set.settle();
        LOG.info("The change holds.");
        conclude(outcome);
        return Optional.empty();
    }

    /** Leaves the change for the next start, when the bundle that is in its way will not be running. */
    synchronized void defer(PendingChange pending, boolean framesFlowed) throws IOException {
        Change change = pending.change();
        store.save(store.ledger()
                .with(Optional.of(new Ledger.Deferred(
                        change.id(), change.signed(), pending.overlay(), pending.trust(), framesFlowed))));
        open = false;
        conclude(Outcome.failed(
                change.id(), "A bundle does not stop. The gateway restarts, and tries the change then."));
    }

    /** Takes up a deferred change. It is struck from the ledger first, so that it is tried only once. */
    public synchronized Optional<PendingChange> resume(Ledger.Deferred deferred) {
        Change change = new Change(deferred.id(), deferred.signed(), List.of(), Set.of(), Map.of(), Set.of());
        current = new Ticket(change);
        try {
            store.save(store.ledger().with(Optional.empty()));
            Deployment deployment =
                    set.under(deferred.overlay(), deferred.trust()).checked();
            return Optional.of(new PendingChange(change, deferred.overlay(), deferred.trust(), deployment, Set.of()));
        } catch (IOException | BadInputException e) {
            store.note(store.ledger().with(Optional.empty()));
            fail("The change could not be taken up after the restart: " + Failures.reason(e));
            return Optional.empty();
        }
    }

    /** Goes back to earlier bundles, if there are any. An admitted change comes first, since it may be the cure. */
    public synchronized boolean fallBackUnlessBusy(String why) {
        return current == null && set.fallBack(why);
    }

    public synchronized boolean isBusy() {
        return current != null;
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
        Ticket ticket = new Ticket(change);
        try {
            boolean recovery = Directives.in(change.settings()).recovery();
            Optional<String> objection =
                    change.signed().flatMap(signed -> store.ledger().objectionTo(signed, recovery));
            if (objection.isPresent()) {
                throw new BadInputException(objection.get());
            }
            PendingChange candidate = PendingChange.of(change, set);
            if (change.signed().isPresent()) {
                if (HeapLimit.requestMore(candidate.deployment().settings(), dataFolder)) {
                    open = false;
                    signals.restart();
                    return ticket;
                }
                store.save(recorded(change, ticket.outcome));
            }
            current = ticket;
            signals.propose(candidate);
        } catch (BadInputException | IOException e) {
            store.sweep();
            ticket.outcome = failure(change, e instanceof IOException io ? cannotStore(io) : Failures.reason(e));
        }
        return ticket;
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
        String line = Secrets.hide(reason.substring(0, Math.min(reason.length(), MAX_REASON_CHARACTERS)))
                .replaceAll("\\p{Cc}+", " ");
        LOG.warn("The change failed. {}", line);
        return Outcome.failed(change.id(), line);
    }
}
