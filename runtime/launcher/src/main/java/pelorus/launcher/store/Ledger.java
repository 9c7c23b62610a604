package pelorus.launcher.store;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import pelorus.host.Change;
import pelorus.host.Outcome;
import pelorus.protocol.update.Directives;
import pelorus.protocol.update.UpdateReply;

/**
 * All that the store knows. A change on probation is no part of {@code good}, so a death in it needs no undoing.
 *
 * @param attempts the recent signed changes, oldest first
 * @param earlier the sets that were good before, newest first
 * @param notice why the gateway has gone back to earlier bundles by itself; empty after any later change
 */
public record Ledger(
        Overlay good,
        Trust trust,
        List<Attempt> attempts,
        List<Generation> earlier,
        String notice,
        Optional<Deferred> deferred) {
    public static final Ledger EMPTY = new Ledger(Overlay.NONE, Trust.NONE, List.of(), List.of(), "", Optional.empty());

    static final int MAX_ATTEMPTS = 100;
    static final int MAX_EARLIER = 4;

    /** A package can fail by bad luck, so it may be tried again; but a replayed one must not disturb without end. */
    private static final int MAX_FAILURES = 3;

    /** One try of the package with this digest. */
    public record Attempt(String digest, Outcome outcome) {}

    /** An earlier set; {@code failed} if the gateway had to leave it. */
    public record Generation(Overlay overlay, boolean failed) {}

    /** A change that the next start tries, because a bundle that it replaces would not stop. */
    public record Deferred(
            String id, Optional<Change.Signed> signed, Overlay overlay, Trust trust, boolean framesFlowed) {}

    public Ledger {
        attempts = List.copyOf(attempts.subList(Math.max(0, attempts.size() - MAX_ATTEMPTS), attempts.size()));
        earlier = List.copyOf(earlier.subList(0, Math.min(earlier.size(), MAX_EARLIER)));
    }

    /** Amends the good set, without making a generation of it. */
    public Ledger with(Overlay overlay) {
        return new Ledger(overlay, trust, attempts, earlier, notice, deferred);
    }

    public Ledger with(Trust next) {
        return new Ledger(good, next, attempts, earlier, notice, deferred);
    }

    public Ledger with(Optional<Deferred> next) {
        return new Ledger(good, trust, attempts, earlier, notice, next);
    }

    public Ledger with(Change.Signed signed, Outcome outcome) {
        List<Attempt> kept = new ArrayList<>(attempts);
        kept.removeIf(attempt -> attempt.outcome().id().equals(outcome.id()));
        kept.add(new Attempt(signed.digest(), outcome));
        return new Ledger(good, trust, kept, earlier, notice, deferred);
    }

    /** Makes a set the good one and keeps the last. A notice says that the last one failed, and how. */
    public Ledger succeededBy(Overlay next, String newNotice) {
        List<Generation> kept = new ArrayList<>(earlier);
        kept.add(0, new Generation(good, !newNotice.isEmpty()));
        return new Ledger(next, trust, attempts, kept, newNotice, deferred);
    }

    /** The sets that were good before, newest first. */
    public Stream<Overlay> earlierSets() {
        return earlier.stream().map(Generation::overlay);
    }

    /** The serials that it can go back to, newest first. */
    public List<Long> earlierSerials() {
        return earlierSets().map(Overlay::serial).distinct().toList();
    }

    /** The set as the package of this serial left it, or the last that did not fail. */
    public Optional<Overlay> generation(long serial) {
        return serial == Directives.PREVIOUS
                ? earlierSets(false).findFirst()
                : earlierSets().filter(each -> each.serial() == serial).reduce((newer, older) -> older);
    }

    /** The sets to fall back on, newest first and the shipped one last: those with other bundles, which never failed. */
    public List<Overlay> fallbacks() {
        Set<Map<String, String>> failed = new HashSet<>(Set.of(good.bundles()));
        earlierSets(true).map(Overlay::bundles).forEach(failed::add);
        return good.bundles().isEmpty()
                ? List.of()
                : Stream.concat(earlierSets(), Stream.of(Overlay.NONE))
                        .filter(each -> !failed.contains(each.bundles()))
                        .toList();
    }

    public Optional<Outcome> outcome(String id) {
        return attempts.stream()
                .map(Attempt::outcome)
                .filter(outcome -> outcome.id().equals(id))
                .findFirst();
    }

    public Optional<Outcome> latest() {
        return attempts.stream().map(Attempt::outcome).reduce((older, newer) -> newer);
    }

    public Optional<String> objectionTo(Change.Signed signed, boolean recovery) {
        if (good.packages().stream()
                .anyMatch(applied -> applied.serial() == signed.serial()
                        && (applied.digest().isEmpty() || applied.digest().equals(signed.digest())))) {
            return Optional.of(UpdateReply.ALREADY_APPLIED + ": serial " + signed.serial()
                    + " is not above the last one applied.");
        }
        long failures = attempts.stream()
                .filter(attempt -> attempt.digest().equals(signed.digest()))
                .count();
        return trust.objectionTo(signed.serial(), recovery)
                .filter(replay -> !wasTakenBack(signed))
                .or(() -> failures < MAX_FAILURES
                        ? Optional.empty()
                        : Optional.of("This package has failed here " + failures
                                + " times. To try once more, pack it again."));
    }

    /** Only the last package may come again, since an earlier one could undo the settings of those after it. */
    private boolean wasTakenBack(Change.Signed signed) {
        return !notice.isEmpty()
                && signed.serial() == trust.serial()
                && earlierSets(true)
                        .flatMap(each -> each.packages().stream())
                        .anyMatch(applied -> applied.digest().equals(signed.digest()));
    }

    private Stream<Overlay> earlierSets(boolean failed) {
        return earlier.stream().filter(each -> each.failed() == failed).map(Generation::overlay);
    }

    /** Every set whose files must be kept. */
    Stream<Overlay> overlays() {
        return Stream.of(Stream.of(good), earlierSets(), deferred.stream().map(Deferred::overlay))
                .flatMap(each -> each);
    }
}
