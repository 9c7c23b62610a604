package pelorus.launcher.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.Settings;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.DurableFiles;
import pelorus.support.io.Folders;
import pelorus.support.io.Sha256;

/**
 * The id of a gateway whose settings give none. Boards from one disk image share their host name, so a new data folder
 * adds a random part to it. A folder that turns up on other hardware has been copied, and takes a new id.
 */
public final class Identity {
    private static final Logger LOG = LoggerFactory.getLogger(Identity.class);
    private static final String HEAD = "pelorus-identity 1";
    private static final int MAX_HOST_NAME = 57;

    private Identity() {}

    /** Call it before the folder is locked: a lock file without an identity shows a gateway of release 1. */
    public static String of(Path dataFolder) {
        return of(dataFolder, SharedKeys.gatewayId(Settings.EMPTY), hardware(Path.of("/sys")));
    }

    static String of(Path dataFolder, String hostName, List<String> hardware) {
        Path file = dataFolder.resolve("identity");
        List<String> stored = read(file).lines().toList();
        boolean known = stored.size() >= 2 && stored.get(0).equals(HEAD);
        if (known && (stored.size() == 2 || hardware.isEmpty() || !Collections.disjoint(stored, hardware))) {
            return stored.get(1);
        }
        boolean installed =
                !known && Stream.of("lock", "store", "outbox").anyMatch(name -> Files.exists(dataFolder.resolve(name)));
        String stem = hostName.substring(0, Math.min(hostName.length(), MAX_HOST_NAME)) + "-";
        String id = installed ? hostName : stem + RandomIds.next().substring(0, 6);
        try {
            if (!Files.isDirectory(dataFolder)) {
                Folders.makePrivate(dataFolder);
            }
            DurableFiles.replace(
                    file, (HEAD + "\n" + id + "\n" + String.join("\n", hardware)).getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            LOG.debug("The identity cannot be stored, so it must be one that the next start finds again.", e);
            return installed || hardware.isEmpty()
                    ? hostName
                    : stem + hardware.get(0).substring(0, 6);
        }
        if (known) {
            LOG.warn(
                    "The data folder of {} is on another board now, so this gateway is {}. Set gateway.id to choose.",
                    stored.get(1),
                    id);
        }
        return id;
    }

    /** Digests of the board's serial number, or else of the addresses that its network adapters were made with. */
    static List<String> hardware(Path sys) {
        String serial = read(sys.resolve("firmware/devicetree/base/serial-number"));
        if (!serial.matches("[0\\x00]*")) {
            return List.of(Sha256.of(serial));
        }
        try {
            return Folders.list(sys.resolve("class/net")).stream()
                    .filter(adapter -> Files.exists(adapter.resolve("device"))
                            && read(adapter.resolve("addr_assign_type")).equals("0"))
                    .map(adapter -> Sha256.of(read(adapter.resolve("address"))))
                    .sorted()
                    .toList();
        } catch (IOException notLinux) {
            return List.of();
        }
    }

    private static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(1 << 16), StandardCharsets.UTF_8).strip();
        } catch (IOException absent) {
            return "";
        }
    }
}
