package pelorus.launcher.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.Failures;
import pelorus.support.io.Sha256;

/**
 * What runs: an overlay on the shipped bundles and the local settings. It is the ledger's good one, unless this start had
 * to do without some of that; the next start then tries the good one again. A change builds on this one, so it can put
 * such a set right.
 */
public final class RunningSet {
    private static final Logger LOG = LoggerFactory.getLogger(RunningSet.class);

    public final BundleStore store;
    public final Settings local;
    private final List<BundleJar> shipped;
    private final String ownId;
    private final RaisedLimit limit = new RaisedLimit();
    private volatile Optional<Overlay> substitute = Optional.empty();
    private volatile String substituteNotice = "";

    /** {@code ownId} is the gateway's id where the settings give none. */
    public RunningSet(List<BundleJar> shipped, Settings local, String ownId, BundleStore store) {
        this.shipped = shipped;
        this.local = local;
        this.ownId = ownId;
        this.store = store;
    }

    public Overlay overlay() {
        return substitute.orElse(store.ledger().good());
    }

    public Deployment deployment() throws IOException {
        return under(overlay(), store.ledger().trust());
    }

    /** Refuses a jar that is damaged. The settings are as the bundles get them, and not yet checked. */
    public Deployment under(Overlay overlay, Trust trust) throws IOException {
        return new Deployment(shipped, store.jars(overlay), trust.applyTo(settingsUnder(overlay)));
    }

    /** A value that is the name of a file from a package becomes that file's path. */
    public Settings settingsUnder(Overlay overlay) {
        Map<String, Path> files = store.files(overlay);
        Map<String, String> values = new HashMap<>(overlay.over(local).values());
        values.replaceAll((key, value) -> Objects.toString(files.get(value), value));
        values.merge(SharedKeys.GATEWAY_ID.name(), ownId, (given, own) -> given.isBlank() ? own : given);
        return limit.applyTo(new Settings(values));
    }

    /** Throws unless the overlay's bundles can be read, and take these settings. */
    public void check(Overlay overlay, Settings settings) throws IOException {
        new Deployment(shipped, store.jars(overlay), settings).checked();
    }

    public Optional<BundleJar> shipped(String name) {
        return shipped.stream().filter(jar -> jar.name().equals(name)).findFirst();
    }

    /** Changes when any shipped bundle does, whatever the version numbers say. */
    public String distribution() throws IOException {
        StringBuilder digests = new StringBuilder();
        for (BundleJar jar : shipped) {
            digests.append(Sha256.of(jar.file()));
        }
        return Sha256.of(digests.toString());
    }

    /** An overlay from before an upgrade keeps only the bundles that are newer than the shipped ones. */
    public Overlay fitted(Overlay overlay) throws IOException {
        if (overlay.bundles().isEmpty() || overlay.distribution().equals(distribution())) {
            return overlay;
        }
        List<String> overtaken = store.jars(overlay).stream()
                .filter(jar -> shipped(jar.name()).filter(jar::isOvertakenBy).isPresent())
                .map(BundleJar::name)
                .toList();
        return overlay.onDistribution(distribution()).withoutBundles(overtaken);
    }

    /** What the owner should know of it. */
    public List<String> notices() {
        return Stream.of(
                        store.ledger().notice(),
                        substituteNotice,
                        limit.notice(overlay().over(local)))
                .filter(notice -> !notice.isEmpty())
                .toList();
    }

    /** Says whether the deployment now has the {@code memory.limit} that a refusal asks for. */
    public boolean raiseLimitFor(String refusal) {
        return limit.raiseFor(refusal, overlay().over(local));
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
                Overlay candidate = overlay().withBundlesOf(fitted(earlier));
                if (!candidate.bundles().equals(overlay().bundles())) {
                    check(candidate, Settings.EMPTY);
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
        if (remote.isOvertakenBy(local, key)) {
            return Optional.of("It has been edited here since.");
        }
        try {
            check(overlay, Settings.EMPTY.with(key, remote.value()));
            return Optional.empty();
        } catch (BadInputException e) {
            return Optional.of(e.getMessage());
        } catch (IOException unreadable) {
            return Optional.empty(); // which is no fault of the setting's
        }
    }
}
