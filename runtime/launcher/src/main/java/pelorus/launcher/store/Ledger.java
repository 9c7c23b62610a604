package pelorus.launcher.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pelorus.host.Change;
import pelorus.host.Outcome;

/**
 * All that the store knows. A change on probation is no part of {@code good}, so a death in it needs no undoing.
 *
 * @param serial that of the last package applied
 * @param attempts the recent signed changes, oldest first
 */
public record Ledger(Overlay good, long serial, List<Attempt> attempts) {
    public static final Ledger EMPTY = new Ledger(Overlay.NONE, 0, List.of());

    static final int MAX_ATTEMPTS = 100;

    /** A package can fail by bad luck, so it may be tried again; but a replayed one must not disturb without end. */
    private static final int MAX_FAILURES = 3;

    /** One try of the package with this digest. */
    public record Attempt(String digest, Outcome outcome) {}

    public Ledger {
        attempts = List.copyOf(attempts);
    }

    public Ledger with(Overlay overlay) {
        return new Ledger(overlay, serial, attempts);
    }

    public Ledger with(Change.Signed signed, Outcome outcome) {
        List<Attempt> kept = new ArrayList<>(attempts);
        kept.removeIf(attempt -> attempt.outcome().id().equals(outcome.id()));
        kept.add(new Attempt(signed.digest(), outcome));
        return new Ledger(
                good,
                outcome.state() == Outcome.State.SUCCESSFUL ? signed.serial() : serial,
                kept.subList(Math.max(0, kept.size() - MAX_ATTEMPTS), kept.size()));
    }

    public Optional<Outcome> outcome(String id) {
        return attempts.stream()
                .map(Attempt::outcome)
                .filter(outcome -> outcome.id().equals(id))
                .findFirst();
    }

    public Optional<Outcome> latest() {
        return attempts.isEmpty()
                ? Optional.empty()
                : Optional.of(attempts.get(attempts.size() - 1).outcome());
    }

    public Optional<String> objectionTo(Change.Signed signed) {
        if (signed.serial() <= serial) {
            return Optional.of("The package's serial " + signed.serial() + " is not above " + serial
                    + ", the last one applied. Pack it again with a higher --serial.");
        }
        long failures = attempts.stream()
                .filter(attempt -> attempt.digest().equals(signed.digest()))
                .count();
        return failures < MAX_FAILURES
                ? Optional.empty()
                : Optional.of("This package has failed here " + failures + " times. To try once more, pack it again.");
    }
}
