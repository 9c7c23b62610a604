package pelorus.launcher.change;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import pelorus.launcher.felix.HealthSnapshot;
import pelorus.launcher.felix.HealthSnapshot.Reading;
import pelorus.protocol.health.StallVital;

/**
 * Judges a change from snapshots. It holds once all has been well without a break for the steady time, and whatever
 * advanced before has advanced since. It knows no clock: each snapshot comes with the time since the change.
 */
final class Probation {
    /** More than can have been waiting in the queue, or half done, when the change came. */
    private static final int STEPS = 3;

    /** Still open if it has neither passed nor failed. */
    record Verdict(boolean passed, Optional<String> fault) {
        static final Verdict OPEN = new Verdict(false, Optional.empty());
        static final Verdict PASSED = new Verdict(true, Optional.empty());

        static Verdict failed(String fault) {
            return new Verdict(false, Optional.of(fault));
        }
    }

    private final Baseline before;
    private final Set<String> bundles;
    private final Duration steady;
    private final Duration timeout;
    private final Map<String, Long> stepsNeeded = new HashMap<>();
    private final Map<String, Long> countWhenSteady = new HashMap<>();
    private final Map<String, Duration> lastWell = new HashMap<>();
    private Duration lastTrouble = Duration.ZERO;
    private Duration lastWhole = Duration.ZERO;
    private String trouble = "";

    /** A vital of a bundle that is no longer among {@code bundles} is not missed. */
    Probation(Baseline before, Set<String> bundles, Duration steady, Duration timeout) {
        this.before = before;
        this.bundles = bundles;
        this.steady = steady;
        this.timeout = timeout;
    }

    Verdict judge(HealthSnapshot now, Duration elapsed) {
        Optional<String> fault = newFault(now).or(() -> missingVital(now));
        if (fault.isEmpty()) {
            lastWhole = elapsed;
        } else if (elapsed.minus(lastWhole).compareTo(timeout.dividedBy(3)) > 0) {
            return Verdict.failed(fault.get());
        }
        Optional<String> stalled = Optional.empty();
        Duration period = Duration.ZERO;
        for (Map.Entry<String, Reading> vital : before.vitals.entrySet()) {
            String name = vital.getKey();
            Reading reading = now.readings().get(name);
            if (reading != null && before.well.contains(name)) {
                period = period.compareTo(reading.period()) > 0 ? period : reading.period();
                if (isHopeless(name, reading, elapsed)
                        || (StallVital.partOf(name).isPresent()
                                && reading.fault().isPresent())) {
                    return Verdict.failed(reading.fault().orElseThrow());
                }
                fault = fault.or(reading::fault);
                if (before.advancing.contains(name) && !hasAdvanced(name, reading, elapsed)) {
                    stalled = Optional.of("The " + name + " have stopped.");
                }
            }
        }
        return conclude(fault, stalled, elapsed, period);
    }

    private Verdict conclude(Optional<String> fault, Optional<String> stalled, Duration elapsed, Duration period) {
        if (fault.isPresent()) {
            trouble = fault.get();
            lastTrouble = elapsed;
            stepsNeeded.clear();
            countWhenSteady.clear();
        } else if (stalled.isEmpty() && isSteady(elapsed)) {
            return Verdict.PASSED;
        }
        boolean overdue = elapsed.compareTo(timeout.plus(steady).plus(period.multipliedBy(STEPS + 1))) > 0;
        return overdue ? Verdict.failed(trouble.isEmpty() ? stalled.orElse("") : trouble) : Verdict.OPEN;
    }

    private Optional<String> newFault(HealthSnapshot now) {
        return now.faults().entrySet().stream()
                .filter(fault -> !before.faulty.contains(fault.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private Optional<String> missingVital(HealthSnapshot now) {
        return before.vitals.entrySet().stream()
                .filter(vital -> !now.readings().containsKey(vital.getKey()))
                .filter(vital -> StallVital.partOf(vital.getKey()).isEmpty()) // bundles of release 1 have none
                .filter(vital -> bundles.contains(vital.getValue().bundle()))
                .map(vital ->
                        "The bundle " + vital.getValue().bundle() + " no longer reports on " + vital.getKey() + ".")
                .findFirst();
    }

    /** Frames that fail are lost, so they get less time to recover than a connection, which the outbox covers for. */
    private boolean isHopeless(String name, Reading reading, Duration elapsed) {
        if (reading.fault().isEmpty() || !before.advancing.contains(name)) {
            lastWell.put(name, elapsed);
            return false;
        }
        Duration failing = elapsed.minus(lastWell.getOrDefault(name, Duration.ZERO));
        return failing.compareTo(timeout.dividedBy(3).plus(reading.period().multipliedBy(2))) > 0;
    }

    /** Several steps, and one of them after the steady time, so that a stall late in it shows too. */
    private boolean hasAdvanced(String name, Reading reading, Duration elapsed) {
        long count = reading.progress().orElse(0);
        long needed = stepsNeeded.computeIfAbsent(name, first -> count + STEPS);
        return isSteady(elapsed) && count > countWhenSteady.computeIfAbsent(name, first -> count) && count >= needed;
    }

    private boolean isSteady(Duration elapsed) {
        return elapsed.minus(lastTrouble).compareTo(steady) >= 0;
    }
}
