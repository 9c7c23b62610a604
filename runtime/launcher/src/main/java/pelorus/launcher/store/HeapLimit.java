package pelorus.launcher.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import pelorus.api.Settings;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.DurableFiles;

/** Java's heap as {@code memory.limit} calls for it. It is fixed at the start, so {@code bin/pelorus} asks beforehand. */
public final class HeapLimit {
    /** The bundles, the broker, the outbox and the listeners' queues. */
    private static final long BESIDE_THE_STAGES_MB = 48;

    private static final String REQUEST = "heap";

    private HeapLimit() {}

    /** For the next start: by the settings, or by a change that is waiting for a larger heap. */
    public static long forStartMb(Settings local, Path dataFolder) throws IOException {
        long mb = Math.max(
                neededMb(local),
                neededMb(new BundleStore(dataFolder).ledger().good().over(local)));
        Path request = dataFolder.resolve(REQUEST);
        String requested = Files.exists(request) ? Files.readString(request).strip() : "";
        Files.deleteIfExists(request);
        return requested.matches("\\d{1,9}") ? Math.max(mb, Long.parseLong(requested)) : mb;
    }

    /** Leaves a request for the next start if these settings need more than this one has, unless the user chose the heap. */
    public static boolean requestMore(Settings settings, Path dataFolder) throws IOException {
        long mb = neededMb(settings);
        boolean more = mb > Long.getLong("pelorus.heap.mb", Long.MAX_VALUE);
        if (more) {
            DurableFiles.replace(dataFolder.resolve(REQUEST), Long.toString(mb).getBytes(StandardCharsets.UTF_8));
        }
        return more;
    }

    /** The stages may take two thirds of the heap. */
    private static long neededMb(Settings settings) {
        return ((SharedKeys.MEMORY_LIMIT.get(settings) * 3 / 2) >> 20) + BESIDE_THE_STAGES_MB;
    }
}
