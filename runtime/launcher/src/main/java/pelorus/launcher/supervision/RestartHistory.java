package pelorus.launcher.supervision;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.support.io.DurableFiles;
import pelorus.support.io.Failures;

/** The failures that have ended recent runs. A kill or a power cut is none: it says nothing about the bundles. */
public final class RestartHistory {
    /** Java writes its report here when it runs out of memory or crashes. */
    public static final String NEW_REPORT = "crashed";

    private static final String LAST_REPORT = "crash-report.txt";

    private static final String HEAD = "pelorus-failures 1";
    private static final Duration FIRST_WAIT = Duration.ofSeconds(30);
    private static final int MAX_DOUBLINGS = 7;
    private static final Logger LOG = LoggerFactory.getLogger(RestartHistory.class);

    private final Path file;
    private int failures;
    private String last = "";

    public RestartHistory(Path dataFolder) {
        file = dataFolder.resolve("failures");
        try {
            List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
            if (lines.size() == 3 && lines.get(0).equals(HEAD) && lines.get(1).matches("\\d{1,9}")) {
                failures = Integer.parseInt(lines.get(1));
                last = lines.get(2);
            }
            if (Files.exists(dataFolder.resolve(NEW_REPORT))) {
                Files.move(dataFolder.resolve(NEW_REPORT), dataFolder.resolve(LAST_REPORT), REPLACE_EXISTING);
                note("Java ran out of memory, or crashed. Its report is " + LAST_REPORT + " in the data folder.");
            }
        } catch (IOException e) {
            LOG.warn("Cannot read {}: {}.", file, Failures.reason(e));
        }
    }

    /** This run is ending, or the last one ended, for this reason. */
    public synchronized void note(String why) {
        failures++;
        last = why.replaceAll("\\p{Cc}", " ");
        try {
            DurableFiles.replace(file, (HEAD + "\n" + failures + "\n" + last + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            LOG.warn("Cannot write {}: {}.", file, Failures.reason(e));
        }
    }

    /** The gateway has run well for long, or runs other bundles now. */
    public synchronized void forget() {
        try {
            if (failures > 0) {
                Files.deleteIfExists(file);
                failures = 0;
            }
        } catch (IOException e) {
            LOG.debug("Cannot delete {}.", file, e);
        }
    }

    /** One failure may be bad luck. A second is blamed on the bundles. */
    public synchronized Optional<String> repeatedFailure() {
        return failures > 1 ? Optional.of("It failed " + failures + " times in a row. " + last) : Optional.empty();
    }

    synchronized Optional<String> notice() {
        return failures > 0 ? Optional.of("The gateway had to be restarted. " + last) : Optional.empty();
    }

    /** How long this run must have lasted before it may end for a stall. In between, the gateway stays within reach. */
    synchronized Duration leastUptime() {
        return failures == 0 ? Duration.ZERO : FIRST_WAIT.multipliedBy(1L << Math.min(failures - 1, MAX_DOUBLINGS));
    }
}
