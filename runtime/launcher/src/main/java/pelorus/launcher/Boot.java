package pelorus.launcher;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.launcher.felix.Container;
import pelorus.launcher.store.Deployment;
import pelorus.launcher.store.Ledger;
import pelorus.launcher.store.Overlay;
import pelorus.launcher.store.RunningSet;
import pelorus.launcher.store.Trust;
import pelorus.launcher.supervision.RestartHistory;
import pelorus.launcher.watchdog.Hang;
import pelorus.launcher.watchdog.Watchdog;
import pelorus.support.io.Failures;

/** Starts the last good set, less whatever an upgrade or a local edit has overtaken, or this start cannot use. */
final class Boot {
    private static final Logger LOG = LoggerFactory.getLogger(Boot.class);

    /** Enough for a slow board that is busy with its own start. */
    private static final Watchdog WATCHDOG = new Watchdog(Duration.ofMinutes(2));

    private static final Set<String> LIBRARIES = Set.of("pelorus.api", "pelorus.numerics");

    private final RunningSet set;
    private final boolean upgraded;
    private boolean whole = true;

    /** Works out what to run. It writes nothing before the settings are checked, so a slip in the local file loses nothing. */
    Boot(RunningSet set, RestartHistory history) throws IOException {
        this.set = set;
        Ledger ledger = set.store.ledger();
        Overlay good = ledger.good();
        Optional<String> damage = Optional.empty();
        try {
            good = set.fitted(good);
            set.check(good, Settings.EMPTY);
            good = set.withValidSettings(good);
        } catch (IOException | BadInputException e) {
            damage = Optional.of(Failures.reason(e).replaceFirst("\\.?$", "."));
        }
        upgraded = !good.distribution().equals(ledger.good().distribution());
        if (damage.isPresent()) {
            set.substitute(set.fallback().orElse(good.withBundlesOf(Overlay.NONE)), damage.get());
        }
        set.under(damage.isPresent() ? set.overlay() : good, ledger.trust()).checked();

        Trust trust = ledger.trust().withKeys(set.local, good.over(set.local), false);
        if (!good.bundles().equals(ledger.good().bundles())) {
            LOG.warn("Installed bundles give way to those of the new distribution, unless they are newer.");
            ledger = ledger.succeededBy(good, "");
        }
        set.store.note(ledger.with(good).with(trust));
        history.repeatedFailure().filter(set::fallBack).ifPresent(why -> history.forget());
    }

    Deployment start(Container container) throws Hang, IOException {
        Map<String, String> faults = tryToStart(container);
        while (giveWay(faults)) {
            faults = tryToStart(container);
        }
        faults.values().forEach(LOG::error);
        whole = faults.isEmpty();
        Map.of("Installed", set.overlay().bundles(), "Set", set.overlay().settings())
                .forEach((verb, brought) -> {
                    if (!brought.isEmpty()) {
                        LOG.info("{} by updates: {}.", verb, String.join(", ", new TreeSet<>(brought.keySet())));
                    }
                });
        return set.deployment();
    }

    /** Tries again what did not start, as when the disk took no writes. */
    void complete(Container container, Deployment deployment) throws Hang {
        if (!whole) {
            whole = container.switchTo(deployment, WATCHDOG).isEmpty();
            if (whole) {
                LOG.info("All bundles are running now.");
            }
        }
    }

    private Map<String, String> tryToStart(Container container) throws Hang, IOException {
        Deployment deployment = set.deployment();
        Map<String, String> faults = container.arrange(deployment, Set.of(), WATCHDOG);
        if (faults.isEmpty() || suspects(faults).isEmpty()) {
            faults.putAll(container.start(deployment.settings(), WATCHDOG));
        }
        return faults;
    }

    private boolean giveWay(Map<String, String> faults) {
        List<String> suspects = suspects(faults);
        if (!suspects.isEmpty()) {
            Overlay rest = set.overlay().withoutBundles(suspects);
            String why = String.join(" ", faults.values());
            if (upgraded) {
                LOG.warn("The installed bundles {} do not fit the new distribution, and give way. {}", suspects, why);
                set.store.note(set.store.ledger().succeededBy(set.withValidSettings(rest), ""));
            } else {
                set.substitute(rest, why);
            }
        }
        return !suspects.isEmpty();
    }

    /**
     * After an upgrade: the installed bundles that fail. If only shipped ones do, first the installed libraries, which
     * may be too old for them, and then all. At other times they stand or fall as the set that passed probation.
     */
    private List<String> suspects(Map<String, String> faults) {
        List<String> names = set.overlay().bundles().keySet().stream().sorted().toList();
        List<String> failing = names.stream().filter(faults::containsKey).toList();
        if (!upgraded) {
            return failing.isEmpty() ? List.of() : names;
        }
        if (faults.isEmpty() || !failing.isEmpty()) {
            return failing;
        }
        List<String> libraries = names.stream().filter(LIBRARIES::contains).toList();
        return libraries.isEmpty() ? names : libraries;
    }
}
