package pelorus.support.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** What a bundle's manifest says. A failure's message completes "it is not a bundle:". */
public final class Manifests {
    private Manifests() {}

    public static Attributes read(Path file) throws IOException {
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            Manifest manifest = jar.getManifest();
            return manifest == null ? new Attributes() : manifest.getMainAttributes();
        }
    }

    public static String symbolicName(Attributes headers) throws IOException {
        String name = firstClause(headers, "Bundle-SymbolicName")
                .orElseThrow(() -> new IOException("its manifest has no Bundle-SymbolicName"));
        if (!name.matches("[\\w.-]{1,200}")) {
            throw new IOException("its Bundle-SymbolicName is not valid");
        }
        return name;
    }

    public static Optional<String> firstClause(Attributes headers, String header) {
        return Optional.ofNullable(headers.getValue(header)).map(value -> value.split(";", 2)[0].strip());
    }
}
