package pelorus.fleet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.update.Directives;
import pelorus.protocol.update.PackageContents;
import pelorus.protocol.update.PackageHeader;
import pelorus.protocol.update.SigningKey;
import pelorus.support.io.Failures;
import pelorus.support.io.Folders;
import pelorus.support.io.Sha256;
import pelorus.support.settings.Catalog;
import pelorus.support.settings.Nearest;
import pelorus.support.settings.Quoted;

/** What a package will hold. A later call wins over an earlier one, as a later package would. */
public final class PackageDraft {
    private final Map<String, PackagePart> bundles = new LinkedHashMap<>();
    private final Map<String, PackagePart> files = new LinkedHashMap<>();
    private final Set<String> removed = new LinkedHashSet<>();
    private final Map<String, String> settings = new LinkedHashMap<>();
    private final Set<String> unset = new LinkedHashSet<>();
    private final SortedSet<Long> includes = new TreeSet<>();
    private Optional<Long> rollback = Optional.empty();

    /** Repeats earlier packages in the order of their serials, for a gateway that missed one of them. */
    public void include(List<OpenedPackage> earlier) {
        earlier.stream()
                .sorted(Comparator.comparingLong(each -> each.contents().serial()))
                .forEach(this::include);
    }

    public void addBundles(List<Path> jars) {
        Set<String> names = new HashSet<>();
        for (Path jar : jars) {
            String name = addBundle(String.valueOf(jar.getFileName()), PackageFile.read(jar));
            if (!names.add(name)) {
                throw new BadInputException("Two of the jars are the bundle " + name + ". Leave one out.");
            }
        }
    }

    public void addFile(String name, Path file) {
        if (!name.matches(PackageContents.FILE_NAME)) {
            throw new BadInputException(
                    Quoted.of(name) + " is no name for a file. Use letters, digits, '-', '_' and '.'.");
        }
        files.put(name, PackagePart.file(name, PackageFile.read(file)));
    }

    /** Takes out a bundle or a file. */
    public void remove(String name) {
        bundles.remove(name);
        files.remove(name);
        removed.add(name);
    }

    public void set(String key, String value) {
        settings.put(key, value);
    }

    public void unset(String key) {
        settings.remove(key);
        unset.add(key);
    }

    /** To the generation of this serial, or to {@link Directives#PREVIOUS}. */
    public void rollBack(long serial) {
        rollback = Optional.of(serial);
    }

    public boolean isEmpty() {
        return bundles.isEmpty()
                && files.isEmpty()
                && removed.isEmpty()
                && settings.isEmpty()
                && unset.isEmpty()
                && rollback.isEmpty();
    }

    /** Refuses a key or a value that no gateway would take, and returns the keys that only a gateway can judge. */
    public List<String> checkSettings() throws IOException {
        Path folder = Files.createTempDirectory("pelorus");
        try {
            List<Path> jars = new ArrayList<>();
            for (PackagePart bundle : bundles.values()) {
                jars.add(Files.write(folder.resolve(jars.size() + ".jar"), bundle.body()));
            }
            try (Catalog catalog = new Catalog(jars)) {
                return check(catalog);
            }
        } finally {
            Folders.remove(folder);
        }
    }

    /** The package's file. With no gateways named, any may apply it. */
    public byte[] signedWith(SigningKey key, long serial, List<String> gateways) {
        if (!includes.isEmpty() && serial <= includes.last()) {
            throw new BadInputException("The serial is " + serial
                    + ", but it must be above that of each included package, " + includes.last() + ".");
        }
        List<PackagePart> parts = new ArrayList<>(bundles.values());
        parts.addAll(files.values());
        List<PackageContents.Jar> listed = parts.stream()
                .map(part -> new PackageContents.Jar(part.label(), part.body().length, Sha256.of(part.body())))
                .toList();
        PackageContents contents = new PackageContents(
                serial,
                gateways,
                listed,
                List.copyOf(removed),
                settings,
                List.copyOf(unset),
                rollback,
                List.copyOf(includes));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(PackageHeader.write(contents, key));
        parts.forEach(part -> file.writeBytes(part.body()));
        return file.toByteArray();
    }

    private void include(OpenedPackage earlier) {
        PackageContents contents = earlier.contents();
        if (contents.rollback().isPresent()) {
            throw new BadInputException("Package " + contents.serial()
                    + " is a rollback, which cannot be included. Leave it out, with the packages that it took back.");
        }
        contents.removed().forEach(this::remove);
        contents.unset().forEach(this::unset);
        contents.settings().forEach(this::set);
        for (int index = 0; index < contents.jars().size(); index++) {
            PackageContents.Jar jar = contents.jars().get(index);
            byte[] body = earlier.bodies().get(index);
            jar.fileName()
                    .ifPresentOrElse(
                            name -> files.put(name, PackagePart.file(name, body)), () -> addBundle(jar.name(), body));
        }
        includes.addAll(contents.includes());
        includes.add(contents.serial());
    }

    private String addBundle(String label, byte[] jar) {
        try {
            PackagePart bundle = PackagePart.bundle(label, jar);
            bundles.put(bundle.name(), bundle);
            return bundle.name();
        } catch (IOException e) {
            throw new BadInputException(
                    label + " is not an OSGi bundle: " + Failures.reason(e)
                            + ". To send it as a file that a setting can name, use --file NAME=PATH.",
                    e);
        }
    }

    /** A key may belong to a bundle that an earlier package brought, but not one that resembles a known key. */
    private List<String> check(Catalog catalog) {
        if (settings.containsKey(SharedKeys.RECOVERY_KEY.name())) {
            throw new BadInputException(
                    SharedKeys.RECOVERY_KEY.name() + " can be set only on the machine. Leave it out.");
        }
        Map<String, String> values = new TreeMap<>(settings);
        unset.forEach(key -> values.putIfAbsent(key, ""));
        Set<String> known = catalog.keys();
        List<String> foreign = values.keySet().stream()
                .filter(key -> known.stream().noneMatch(other -> resembles(key, other)))
                .toList();
        foreign.forEach(values::remove);
        catalog.check(new Settings(values));
        return foreign;
    }

    private static boolean resembles(String typed, String known) {
        String key = typed.toLowerCase(Locale.ROOT);
        return key.split("\\.", -1)[0].equals(known.split("\\.", -1)[0])
                || known.endsWith("." + key)
                || Nearest.distance(key, known) <= 2;
    }
}
