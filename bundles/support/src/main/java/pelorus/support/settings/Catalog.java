package pelorus.support.settings;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.keys.KeyOwner;
import pelorus.support.io.Manifests;

/** The keys that some jars own. It knows none itself, and leaves each value to the first owner of its key. */
public final class Catalog implements AutoCloseable {
    /** The manifest header in which a bundle with no {@link KeyOwner} lists its keys, between commas. */
    private static final String KEYS_HEADER = "Pelorus-Keys";

    private final List<URLClassLoader> loaders = new ArrayList<>();
    private final List<KeyOwner> owners = new ArrayList<>();

    /** The owners in these jars, and after them those on the class path. */
    public Catalog(List<Path> jars) {
        try {
            for (Path jar : jars) {
                URLClassLoader loader =
                        new URLClassLoader(new URL[] {jar.toUri().toURL()}, new ApiOnly());
                loaders.add(loader);
                addOwners(loader);
            }
            addOwners(Catalog.class.getClassLoader());
        } catch (IOException | ServiceConfigurationError | LinkageError e) {
            close();
            throw new BadInputException("The keys of a bundle cannot be read: " + e + ". Build it again.", e);
        }
    }

    /** Checks settings against the jars on the class path. */
    public static Settings checked(Settings settings) {
        try (Catalog catalog = new Catalog(List.of())) {
            catalog.check(settings);
            return settings;
        }
    }

    public List<KeyOwner> owners() {
        return List.copyOf(owners);
    }

    public Set<String> keys() {
        return owners.stream().flatMap(owner -> owner.keys().stream()).collect(Collectors.toSet());
    }

    /** Refuses the first unknown key or bad value, by name. */
    public void check(Settings settings) {
        Map<String, KeyOwner> ownerOf = new HashMap<>();
        owners.forEach(owner -> owner.keys().forEach(key -> ownerOf.putIfAbsent(key, owner)));
        new TreeMap<>(settings.values()).forEach((key, value) -> {
            KeyOwner owner = ownerOf.getOrDefault(key, ownerOf.get(Key.familyOf(key)));
            if (owner == null) {
                throw new BadInputException("Unknown key " + Quoted.of(key) + ". The nearest known key is "
                        + Nearest.to(key, ownerOf.keySet()) + "; 'pelorus keys' explains them all.");
            }
            if (!value.isBlank()) {
                owner.check(key, value);
            }
        });
    }

    @Override
    public void close() {
        try {
            for (URLClassLoader loader : loaders) {
                loader.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void addOwners(ClassLoader loader) throws IOException {
        for (URL url : Collections.list(loader.getResources(JarFile.MANIFEST_NAME))) {
            // Not through the URL, which would verify a signed jar, and keep each jar open for good.
            String header = url.openConnection() instanceof JarURLConnection jar
                    ? Manifests.read(pathOf(jar.getJarFileURL())).getValue(KEYS_HEADER)
                    : null;
            if (header != null) {
                owners.add(new Listed(Set.copyOf(List.of(header.strip().split("\\s*,\\s*", -1)))));
            }
        }
        ServiceLoader.load(KeyOwner.class, loader).forEach(owners::add);
    }

    private static Path pathOf(URL file) throws IOException {
        try {
            return Path.of(file.toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }

    /** Keys from the header, whose values are judged only once their bundle runs. */
    private record Listed(Set<String> keys) implements KeyOwner {
        @Override
        public void check(String key, String value) {}

        @Override
        public String documentation() {
            return "";
        }
    }

    /** Hides the class path from a jar, so that its own checks run and not those of the bundle that it replaces. */
    private static final class ApiOnly extends ClassLoader {
        ApiOnly() {
            super(getPlatformClassLoader());
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            return name.startsWith("pelorus.api.")
                    ? KeyOwner.class.getClassLoader().loadClass(name)
                    : super.findClass(name);
        }
    }
}
