package pelorus.launcher.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where the socket is. */
final class ControlSocket {
    private static final String NAME = "socket";

    /** The kernel's limit is 104 or 108 bytes. */
    private static final int MAX_ADDRESS_BYTES = 100;

    /** Binds or connects. */
    @FunctionalInterface
    interface Use<T> {
        T at(UnixDomainSocketAddress address) throws IOException;
    }

    private ControlSocket() {}

    static Path folder(Path dataFolder) {
        return dataFolder.toAbsolutePath().resolve("control");
    }

    static Path file(Path dataFolder) {
        return folder(dataFolder).resolve(NAME);
    }

    /** A socket whose path is too long for an address is reached through a link that lasts only for this call. */
    static <T> T reach(Path dataFolder, Use<T> use) throws IOException {
        if (file(dataFolder).toString().getBytes(UTF_8).length <= MAX_ADDRESS_BYTES) {
            return use.at(UnixDomainSocketAddress.of(file(dataFolder)));
        }
        Path detour = Files.createTempDirectory(Path.of("/tmp"), "pelorus");
        Path link = detour.resolve("control");
        try {
            return use.at(UnixDomainSocketAddress.of(
                    Files.createSymbolicLink(link, folder(dataFolder)).resolve(NAME)));
        } finally {
            Files.deleteIfExists(link);
            Files.delete(detour);
        }
    }
}
