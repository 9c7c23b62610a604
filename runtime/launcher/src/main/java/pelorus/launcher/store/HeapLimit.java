package pelorus.launcher.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import pelorus.api.Settings;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.DurableFiles;

/** Java's heap as {@code memory.limit} calls for it. It is fixed at the start, so {@code bin/pelorus} asks beforehand. */
public final class HeapLimit {
    /** The bundles, the broker, the outbox and the listeners' queues. */
    private static final long BESIDE_THE_STAGES_MB = 48;

    private static final String REQUEST = "heap";
    private static final String PRESENT_MB = "pelorus.heap.mb";
    private static final Pattern USERS_HEAP = Pattern.compile("-Xmx|MaxHeapSize|MaxRAM");

    private HeapLimit() {}

    /** By the settings, or by a change that is waiting for a larger heap. None if the user has chosen the heap. */
    public static List<String> optionsForStart(Settings local, Path dataFolder) throws IOException {
        if (Stream.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")
                .flatMap(variable -> Stream.ofNullable(System.getenv(variable)))
                .anyMatch(USERS_HEAP.asPredicate())) {
            return List.of();
        }
        long mb = Math.max(
                neededMb(local),
                neededMb(new BundleStore(dataFolder).ledger().good().over(local)));
        Path request = dataFolder.resolve(REQUEST);
        if (Files.exists(request)) {
            String requested = Files.readString(request).strip();
            Files.delete(request);
            mb = requested.matches("\\d{1,9}") ? Math.max(mb, Long.parseLong(requested)) : mb;
        }
        // Unlike -Xmx, this bound leaves the heap within its share of the machine's memory.
        return List.of("-XX:ErgoHeapSizeLimit=" + mb + "m", "-D" + PRESENT_MB + "=" + mb);
    }

    /** Leaves a request for the next start if these settings need more than this one has, unless the user chose the heap. */
    public static boolean requestMore(Settings settings, Path dataFolder) throws IOException {
        long mb = neededMb(settings);
        boolean more = mb > Long.getLong(PRESENT_MB, Long.MAX_VALUE);
        if (more) {
            LoggerFactory.getLogger(HeapLimit.class).info("The settings need a larger heap, so the gateway restarts.");
            DurableFiles.replace(dataFolder.resolve(REQUEST), Long.toString(mb).getBytes(StandardCharsets.UTF_8));
        }
        return more;
    }

    /** The stages may take two thirds of the heap. */
    private static long neededMb(Settings settings) {
        return ((SharedKeys.MEMORY_LIMIT.get(settings) * 3 / 2) >> 20) + BESIDE_THE_STAGES_MB;
    }
}
