package pelorus.launcher.store;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.support.io.Failures;

/**
 * The overlay that runs. It is the ledger's good one, unless this start had to do without some of that; the next start
 * then tries the good one again. A change builds on this one, so it can put such a set right.
 */
public final class RunningSet {
    private static final Logger LOG = LoggerFactory.getLogger(RunningSet.class);

    public final Base base;
    public final BundleStore store;
    private volatile Optional<Overlay> substitute = Optional.empty();
    private volatile String substituteNotice = "";

    public RunningSet(Base base, BundleStore store) {
        this.base = base;
        this.store = store;
    }

    public Overlay overlay() {
        return substitute.orElse(store.ledger().good());
    }

    public Deployment deployment() throws IOException {
        return base.under(overlay(), store.ledger().trust(), store);
    }

    /** What the owner should know of it. */
    public List<String> notices() {
        return Stream.of(store.ledger().notice(), substituteNotice, limitNotice())
                .filter(notice -> !notice.isEmpty())
                .toList();
    }

    /** Says whether the deployment now has the {@code memory.limit} that a refusal asks for. */
    public boolean raiseLimitFor(String refusal) {
        boolean raised = base.limit().raiseFor(refusal, overlay().over(base.local()));
        if (raised) {
            LOG.warn(limitNotice());
        }
        return raised;
    }

    private String limitNotice() {
        return base.limit().notice(overlay().over(base.local())).orElse("");
    }

    /** Runs something else until the next start or change. */
    public void substitute(Overlay overlay, String why) {
        substitute = Optional.of(withValidSettings(overlay));
        substituteNotice = why + " Until the next start, the gateway runs without some bundles that updates installed.";
        LOG.warn(substituteNotice);
    }

    /** The good set is what runs again. */
    public void settle() {
        substitute = Optional.empty();
        substituteNotice = "";
    }

    /** The present settings over the newest earlier bundles that can be read, if there are any. */
    public Optional<Overlay> fallback() {
        for (Overlay earlier : store.ledger().fallbacks()) {
            try {
                Overlay candidate = overlay().withBundlesOf(base.fitted(earlier, store));
                if (!candidate.bundles().equals(overlay().bundles())) {
                    requireReadable(candidate);
                    return Optional.of(candidate);
                }
            } catch (IOException | BadInputException e) {
                LOG.warn("An earlier set cannot be used: {}", Failures.reason(e));
            }
        }
        return Optional.empty();
    }

    /** Leaves the present bundles for good, and says whether there were others. They stay in the store as a generation. */
    public boolean fallBack(String why) {
        Optional<Overlay> earlier = fallback();
        if (earlier.isPresent()) {
            String notice = why + " The gateway has gone back to earlier bundles.";
            LOG.error(notice);
            store.note(store.ledger().succeededBy(withValidSettings(earlier.get()), notice));
            settle();
        }
        return earlier.isPresent();
    }

    public void requireReadable(Overlay overlay) throws IOException {
        new Deployment(base.shipped(), store.jars(overlay), Settings.EMPTY).checked();
    }

    /** Without the settings that its bundles refuse, or that have been edited on the machine since. */
    public Overlay withValidSettings(Overlay overlay) {
        Set<String> dropped = new HashSet<>();
        overlay.settings()
                .forEach((key, remote) -> objectionTo(overlay, key, remote).ifPresent(why -> {
                    LOG.warn("The value that an update gave {} is dropped. {}", key, why);
                    dropped.add(key);
                }));
        return overlay.withoutSettings(dropped);
    }

    private Optional<String> objectionTo(Overlay overlay, String key, Overlay.Remote remote) {
        if (remote.isOvertakenBy(base.local(), key)) {
            return Optional.of("It has been edited here since.");
        }
        try {
            new Deployment(base.shipped(), store.jars(overlay), Settings.EMPTY.with(key, remote.value())).checked();
            return Optional.empty();
        } catch (BadInputException e) {
            return Optional.of(e.getMessage());
        } catch (IOException unreadable) {
            return Optional.empty(); // which is no fault of the setting's
        }
    }
}
