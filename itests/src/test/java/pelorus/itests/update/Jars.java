package pelorus.itests.update;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.Deflater;
import pelorus.api.keys.KeyOwner;
import pelorus.itests.harness.Pelorus;

/** Makes bundles to install. Further manifest headers are given as name, value, name, value. */
record Jars(Path folder) {
    /** A shipped bundle, such as {@code estimator}, as if it had been built again with this version. */
    Path rebuilt(String module, String version, String... headers) throws IOException {
        Path file = Files.createTempFile(folder, module, ".jar");
        try (JarFile shipped = new JarFile(
                Pelorus.HOME.resolve("bundles/pelorus-" + module + ".jar").toFile())) {
            Manifest manifest = with(shipped.getManifest(), "Bundle-Version", version);
            try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file), with(manifest, headers))) {
                out.setLevel(Deflater.BEST_SPEED);
                for (JarEntry entry : Collections.list(shipped.entries())) {
                    if (!entry.getName().equals(JarFile.MANIFEST_NAME)) {
                        out.putNextEntry(new JarEntry(entry.getName()));
                        shipped.getInputStream(entry).transferTo(out);
                    }
                }
            }
        }
        return file;
    }

    /** As releases 1 and 2 built it, which did not name themselves in the manifest. */
    Path ofRelease2(String module, String version) throws IOException {
        return rebuilt(module, version, "Pelorus-Release", null);
    }

    /** A bundle of this name, in version 9, that does what {@link Stunt} is told to. */
    Path stunt(String name, String act, String... headers) throws IOException {
        Manifest manifest = with(
                new Manifest(),
                "Manifest-Version",
                "1.0",
                "Bundle-ManifestVersion",
                "2",
                "Bundle-SymbolicName",
                name,
                "Bundle-Version",
                "9.0.0",
                "Bundle-Activator",
                Stunt.class.getName(),
                "Import-Package",
                "org.osgi.framework,pelorus.api,pelorus.api.estimate,pelorus.api.report,pelorus.api.spectra",
                "Stunt",
                act);
        Path file = Files.createTempFile(folder, act, ".jar");
        String entry = Stunt.class.getName().replace('.', '/') + ".class";
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file), with(manifest, headers));
                InputStream code = Stunt.class.getResourceAsStream("/" + entry)) {
            out.putNextEntry(new JarEntry(entry));
            code.transferTo(out);
        }
        return file;
    }

    /** Adds to a bundle the owner of these keys. */
    Path owning(Path jar, String... keys) throws IOException {
        String owner = CrowdKeys.class.getName().replace('.', '/') + ".class";
        try (FileSystem inside = FileSystems.newFileSystem(jar);
                InputStream code = CrowdKeys.class.getResourceAsStream("/" + owner)) {
            Files.createDirectories(inside.getPath(owner).getParent());
            Files.copy(code, inside.getPath(owner));
            Files.writeString(inside.getPath("crowd.keys"), "#" + String.join(" = 1\n#", keys) + " = 1\n");
            Files.writeString(
                    Files.createDirectories(inside.getPath("META-INF/services")).resolve(KeyOwner.class.getName()),
                    CrowdKeys.class.getName());
        }
        return jar;
    }

    private static Manifest with(Manifest manifest, String... headers) {
        for (int index = 0; index < headers.length; index += 2) {
            manifest.getMainAttributes().putValue(headers[index], headers[index + 1]);
        }
        manifest.getMainAttributes().values().removeIf(Objects::isNull);
        return manifest;
    }
}
