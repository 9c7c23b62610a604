package pelorus.launcher.change;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.launcher.felix.Container;
import pelorus.launcher.felix.HealthSnapshot;
import pelorus.launcher.store.BundleJar;
import pelorus.launcher.store.Deployment;
import pelorus.launcher.supervision.Supervisor;
import pelorus.launcher.watchdog.Hang;
import pelorus.launcher.watchdog.Watchdog;

/** One change, from the good deployment to the candidate and, if need be, back. It runs on the good settings' times. */
public record Trial(Container container, Changes changes, Signals signals, Supervisor supervisor, Deployment good) {
    private static final Logger LOG = LoggerFactory.getLogger(Trial.class);
    private static final Duration SNAPSHOT_PERIOD = Duration.ofMillis(50);

    /** After a standstill every part looks stalled, until it has gone round its loop or reopened its input. */
    private static final Duration RECOVERY = Duration.ofSeconds(3);

    /** A bundle can itself make the process stand still, with its garbage. */
    private static final int MAX_REPEATS = 3;

    /** Returns the deployment that runs afterwards. */
    public Deployment run(PendingChange candidate) throws Hang, InterruptedException {
        LOG.info("Changing {}.", candidate.summary());
        Baseline before = null;
        Map<String, String> faults;
        try {
            before = takeBaseline();
            signals.takeRefusal().ifPresent(LOG::warn);
            faults = container.arrange(candidate.deployment(), candidate.brought(), watchdog());
        } catch (Hang hang) {
            // None of the change's code has run, so it is not to blame, and it may be the cure.
            try {
                changes.defer(candidate, before != null && before.advancing.contains(Supervisor.FRAMES));
            } catch (IOException e) {
                changes.fail(hang.getMessage() + " " + Changes.cannotStore(e));
            }
            throw hang;
        }
        return conclude(candidate, faults, before);
    }

    /** Tries a deferred change in a framework in which nothing runs yet. */
    public Deployment resume(PendingChange candidate, boolean framesFlowed) throws Hang, InterruptedException {
        LOG.info("Trying the change that a stuck bundle held up.");
        Baseline before = Baseline.assumed(candidate.change().signed().isPresent(), framesFlowed);
        return conclude(candidate, container.arrange(candidate.deployment(), Set.of(), watchdog()), before);
    }

    private Deployment conclude(PendingChange candidate, Map<String, String> faults, Baseline before)
            throws Hang, InterruptedException {
        Optional<String> fault = Optional.empty();
        try {
            fault = start(candidate.deployment(), faults, candidate.brought(), before);
            if (fault.isEmpty()) {
                fault = watch(candidate.deployment(), before, ProbationKeys.PROBATION.get(good.settings()))
                        .or(() -> changes.keep(candidate));
            }
            if (fault.isEmpty()) {
                return candidate.deployment();
            }
            rollBack(candidate, before);
            changes.fail(fault.get() + " The gateway has rolled back.");
            return good;
        } catch (Hang hang) {
            changes.fail(fault.map(first -> first + " ").orElse("") + hang.getMessage()
                    + " The gateway restarts with the last good set.");
            throw hang;
        }
    }

    /** It waits for recovery, or the next change would take the damage for the normal state and be excused it. */
    private void rollBack(PendingChange candidate, Baseline before) throws Hang, InterruptedException {
        // If the change ended the input, a new pipeline goes on with it. If it is truly over, that one says so too.
        Set<String> renewed = signals.takeFinish() ? Set.of(Container.PIPELINE) : Set.of();
        Optional<String> fault = start(good, container.arrange(good, renewed, watchdog()), renewed, before);
        if (fault.isPresent()) {
            throw new Hang("Rolling back " + candidate.summary() + " did not work. " + fault.get());
        }
        signals.takeRefusal().ifPresent(LOG::debug);
        if (!signals.stopping()) {
            watch(good, before, Duration.ZERO).ifPresent(left -> LOG.warn("A fault outlasts the rollback: {}", left));
        }
    }

    /** Starts what has been arranged, unless arranging it brought new faults. */
    private Optional<String> start(
            Deployment deployment, Map<String, String> faults, Set<String> brought, Baseline before) throws Hang {
        Optional<String> fault = firstNew(faults, brought, before);
        return fault.isPresent()
                ? fault
                : firstNew(container.start(deployment.settings(), watchdog()), brought, before);
    }

    /** A fault of a bundle that was brought explains the most. One that was there before is not the change's. */
    private static Optional<String> firstNew(Map<String, String> faults, Set<String> brought, Baseline before) {
        return faults.keySet().stream()
                .filter(brought::contains)
                .findFirst()
                .or(() -> faults.keySet().stream()
                        .filter(name -> !before.faulty.contains(name))
                        .findFirst())
                .map(faults::get);
    }

    private Baseline takeBaseline() throws Hang, InterruptedException {
        Stopwatch time = new Stopwatch();
        HealthSnapshot first = snapshot();
        first.faults().values().forEach(fault -> LOG.warn("Before the change: {}", fault));
        Baseline baseline = new Baseline(first);
        while (!signals.stopping() && !baseline.isComplete(time.elapsed())) {
            signals.pause(SNAPSHOT_PERIOD);
            baseline.add(snapshot());
        }
        return baseline;
    }

    private Optional<String> watch(Deployment deployment, Baseline before, Duration steady)
            throws Hang, InterruptedException {
        Set<String> bundles = deployment.wanted().stream().map(BundleJar::name).collect(Collectors.toSet());
        Probation probation = new Probation(before, bundles, steady, watchdog().limit());
        Stopwatch time = new Stopwatch();
        int repeats = 0;
        while (!signals.stopping() && !signals.finishing()) {
            Probation.Verdict verdict = probation.judge(snapshot(), time.elapsed());
            if (verdict.fault().isPresent()
                    && repeats++ < MAX_REPEATS
                    && (time.stoodStill() || supervisor.disk.waitIfSlow())) {
                LOG.warn("The process stood still, or the data disk was slow. The probation begins again.");
                signals.pause(RECOVERY);
                probation = new Probation(before, bundles, steady, watchdog().limit());
                time = new Stopwatch();
                continue;
            }
            Optional<String> fault = signals.takeRefusal().or(verdict::fault);
            if (fault.isPresent() || verdict.passed()) {
                return fault.map(text -> text.endsWith(".") ? text : text + ".");
            }
            signals.pause(SNAPSHOT_PERIOD);
        }
        return Optional.of((signals.stopping() ? "The gateway was stopped" : "The input ended") + " during probation.");
    }

    private HealthSnapshot snapshot() throws Hang {
        HealthSnapshot snapshot = HealthSnapshot.of(container, watchdog());
        supervisor.observe(snapshot.readings(), true);
        return snapshot;
    }

    private Watchdog watchdog() {
        return new Watchdog(ProbationKeys.TIMEOUT.get(good.settings()), supervisor.disk::waitIfSlow);
    }
}
