package pelorus.launcher.change;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.host.Change;
import pelorus.launcher.store.Base;
import pelorus.launcher.store.BundleJar;
import pelorus.launcher.store.BundleStore;
import pelorus.launcher.store.Deployment;
import pelorus.launcher.store.Overlay;
import pelorus.support.io.Failures;
import pelorus.support.settings.Quoted;

/**
 * A change whose jars are in the store and whose settings are valid, with what would run if it held.
 *
 * @param brought the names of the bundles that it brings
 */
public record PendingChange(Change change, Overlay overlay, Deployment deployment, Set<String> brought) {
    /** Throws {@link BadInputException} for a change that need not even be tried. */
    static PendingChange of(Change change, Base base, BundleStore store) throws IOException {
        Overlay good = store.ledger().good();
        checkWithdrawals(change, base, store);
        Overlay kept = good.withoutBundles(change.removed()).withoutSettings(change.unset());
        Map<String, String> bundles = new HashMap<>(kept.bundles());
        Set<String> brought = new HashSet<>();
        for (Change.Jar jar : change.jars()) {
            String name = nameOf(jar);
            if (!brought.add(name)) {
                throw new BadInputException("Two of the jars are the bundle " + name + ". Leave one out.");
            }
            bundles.put(name, store.take(jar.file()));
        }
        Map<String, Overlay.Remote> settings = new HashMap<>(kept.settings());
        change.settings().forEach((key, value) -> settings.put(key, Overlay.Remote.over(base.local(), key, value)));
        String distribution = good.bundles().isEmpty() && !bundles.isEmpty() ? base.digest() : good.distribution();
        Overlay overlay = new Overlay(bundles, distribution, settings);
        return new PendingChange(change, overlay, base.under(overlay, store).checked(), brought);
    }

    /** Names the bundles and keys, and no values. */
    String summary() {
        return String.join(
                ", ",
                new TreeSet<>(
                        Stream.of(brought, change.removed(), change.settings().keySet(), change.unset())
                                .flatMap(Set::stream)
                                .toList()));
    }

    /** Withdrawing what is not there is harmless, and usual in a fleet; an unknown name is a slip of the pen. */
    private static void checkWithdrawals(Change change, Base base, BundleStore store) throws IOException {
        Overlay good = store.ledger().good();
        for (String name : change.removed()) {
            if (!good.bundles().containsKey(name) && base.shipped(name).isEmpty()) {
                throw new BadInputException(
                        "There is no bundle " + Quoted.of(name) + " to remove. 'pelorus bundle list' names them.");
            }
        }
        for (String key : change.unset()) {
            if (!good.settings().containsKey(key)) {
                new Deployment(base.shipped(), store.jars(good), Settings.EMPTY.with(key, "")).checked();
            }
        }
    }

    private static String nameOf(Change.Jar jar) {
        try {
            return BundleJar.read(jar.file()).name();
        } catch (IOException e) {
            throw new BadInputException(
                    Quoted.of(jar.label()) + " is not an OSGi bundle: " + Failures.reason(e) + ".", e);
        }
    }
}
