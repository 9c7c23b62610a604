package pelorus.launcher.watchdog;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.slf4j.LoggerFactory;
import pelorus.support.io.Threads;

/**
 * Finds out whether the data disk holds up writes, which makes any bundle that writes look stalled. A probe wears flash,
 * so ask only when something is overdue. For one thread.
 */
public final class DiskProbe {
    private static final Duration QUICK = Duration.ofSeconds(2);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(4);

    private final Path file;
    private Thread writer = new Thread();

    public DiskProbe(Path dataFolder) {
        file = dataFolder.resolve("probe");
    }

    /** Whether a write has taken longer than {@link #QUICK}. One that fails at once holds nothing up. */
    public boolean isSlow() {
        boolean pending = writer.isAlive();
        if (!pending) {
            writer = Threads.daemon("disk-probe", this::write);
            writer.start();
        }
        Threads.untilInterrupted(() -> writer.join(QUICK.toMillis()));
        return pending || writer.isAlive();
    }

    /** Waits until the write is through, within {@link #LONGEST_WAIT}, and says whether the disk was slow. */
    public boolean waitIfSlow() {
        boolean slow = isSlow();
        Threads.untilInterrupted(() -> writer.join(LONGEST_WAIT.toMillis()));
        return slow;
    }

    private void write() {
        try (FileOutputStream out = new FileOutputStream(file.toFile())) {
            out.write(0);
            out.getFD().sync();
        } catch (IOException e) {
            LoggerFactory.getLogger(DiskProbe.class).debug("The disk refuses the probe.", e);
        }
    }
}
