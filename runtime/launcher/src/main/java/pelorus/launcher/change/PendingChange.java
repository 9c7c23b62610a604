package pelorus.launcher.change;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.host.Change;
import pelorus.launcher.store.BundleJar;
import pelorus.launcher.store.Deployment;
import pelorus.launcher.store.Ledger;
import pelorus.launcher.store.Overlay;
import pelorus.launcher.store.RunningSet;
import pelorus.launcher.store.Trust;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.update.Directives;
import pelorus.protocol.update.PackageContents;
import pelorus.support.io.Failures;
import pelorus.support.settings.Quoted;

/**
 * A change whose jars are in the store and whose settings are valid, with what would run and be trusted if it held.
 *
 * @param brought the names of the bundles that it brings
 */
public record PendingChange(Change change, Overlay overlay, Trust trust, Deployment deployment, Set<String> brought) {
    /** Throws {@link BadInputException} for a change that need not even be tried. */
    static PendingChange of(Change change, RunningSet set) throws IOException {
        Directives directives = Directives.in(change.settings());
        Map<String, String> values = Directives.without(change.settings());
        if (values.containsKey(SharedKeys.RECOVERY_KEY.name())) {
            throw new BadInputException(SharedKeys.RECOVERY_KEY.name() + " can be set only on the machine.");
        }
        Overlay start = directives.rollback().isPresent()
                ? generation(directives.rollback().get(), set)
                : set.overlay();
        checkWithdrawals(change, start, set);
        Map<String, String> bundles = Overlay.without(start.bundles(), change.removed());
        Map<String, String> files = Overlay.without(start.files(), change.removed());
        Set<String> brought = new HashSet<>();
        for (Change.Jar jar : change.jars()) {
            if (jar.label().startsWith(Directives.FILE_LABEL)) {
                String name = fileNameOf(jar);
                files.put(name, set.store.take(jar.file(), Optional.of(name)));
            } else {
                String name = nameOf(jar);
                if (!brought.add(name)) {
                    throw new BadInputException("Two of the jars are the bundle " + name + ". Leave one out.");
                }
                bundles.put(name, set.store.take(jar.file(), Optional.empty()));
            }
        }
        Map<String, Overlay.Remote> settings = Overlay.without(start.settings(), change.unset());
        values.forEach((key, value) -> settings.put(key, Overlay.Remote.over(set.local, key, value)));
        String distribution =
                start.bundles().isEmpty() && !bundles.isEmpty() ? set.distribution() : start.distribution();
        Overlay overlay = new Overlay(bundles, distribution, settings, files, packagesAfter(change, directives, start));

        Trust trust = set.store.ledger().trust();
        if (change.signed().isPresent()) {
            trust = trust.after(change.signed().get().serial(), directives.recovery());
        }
        String keys = SharedKeys.UPDATE_KEYS.name();
        if (values.containsKey(keys) || change.unset().contains(keys)) {
            trust = trust.withKeys(set.settingsUnder(set.overlay()), set.settingsUnder(overlay), directives.recovery());
        }
        return new PendingChange(
                change, overlay, trust, set.under(overlay, trust).checked(), brought);
    }

    /** Names the bundles and keys, and no values. */
    String summary() {
        Set<String> names = new TreeSet<>(brought);
        Stream.of(change.removed(), Directives.without(change.settings()).keySet(), change.unset())
                .forEach(names::addAll);
        return names.isEmpty() ? "the set as a whole" : String.join(", ", names);
    }

    private static Overlay generation(long serial, RunningSet set) throws IOException {
        Ledger ledger = set.store.ledger();
        Overlay earlier = ledger.generation(serial)
                .orElseThrow(() -> new BadInputException("The gateway keeps no such set. It can go back to the serials "
                        + ledger.earlierSerials() + "."));
        return set.withValidSettings(set.fitted(earlier).withTrustOf(set.overlay()));
    }

    private static List<Overlay.Applied> packagesAfter(Change change, Directives directives, Overlay start) {
        List<Overlay.Applied> packages = new ArrayList<>(start.packages());
        change.signed().ifPresent(signed -> {
            directives.includes().stream()
                    .filter(serial -> start.packages().stream().noneMatch(applied -> applied.serial() == serial))
                    .forEach(serial -> packages.add(new Overlay.Applied(serial, "", true)));
            // One that only lets a gateway catch up is not missed by those that never needed it.
            packages.add(new Overlay.Applied(
                    signed.serial(),
                    signed.digest(),
                    !directives.targeted() && directives.includes().isEmpty()));
        });
        return packages;
    }

    /** Withdrawing what is not there is harmless, and usual in a fleet; an unknown name is a slip of the pen. */
    private static void checkWithdrawals(Change change, Overlay start, RunningSet set) throws IOException {
        List<Overlay> known = Stream.concat(Stream.of(start), set.store.ledger().earlierSets())
                .toList();
        for (String name : change.removed()) {
            if (set.shipped(name).isEmpty()
                    && known.stream()
                            .noneMatch(each -> each.bundles().containsKey(name)
                                    || each.files().containsKey(name))) {
                throw new BadInputException(
                        "There is no bundle " + Quoted.of(name) + " to remove. 'pelorus bundle list' names them.");
            }
        }
        for (String key : change.unset()) {
            if (known.stream().noneMatch(each -> each.settings().containsKey(key))) {
                set.check(start, Settings.EMPTY.with(key, ""));
            }
        }
    }

    private static String fileNameOf(Change.Jar file) {
        String name = file.label().substring(Directives.FILE_LABEL.length());
        if (!name.matches(PackageContents.FILE_NAME)) {
            throw new BadInputException(
                    Quoted.of(name) + " is no name for a file. Use letters, digits, '-', '_' and '.'.");
        }
        return name;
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
