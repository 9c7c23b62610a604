package pelorus.launcher.watchdog;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code itests/scripts/slow-disk} freezes a real file system under a gateway. */
class DiskProbeTest {
    @TempDir
    Path data;

    @Test
    void aWriteThatBlocksIsSlowAndOneThatFailsIsNot() throws Exception {
        DiskProbe disk = new DiskProbe(data);
        // A write to a named pipe blocks until somebody reads it.
        assertThat(new ProcessBuilder("mkfifo", data + "/probe").start().waitFor())
                .isZero();

        assertThat(disk.isSlow()).isTrue();
        assertThat(Files.readAllBytes(data.resolve("probe"))).hasSize(1);
        assertThat(new DiskProbe(data.resolve("gone")).isSlow()).isFalse();
    }

    @Test
    void anOverdueStepFailsUnlessItWasHeldUp() throws Hang {
        Duration limit = Duration.ofMillis(200);
        CountDownLatch disk = new CountDownLatch(1);

        assertThat(new Watchdog(limit).run("Starting", disk::await)).contains("Starting hung for 0.2 s.");
        assertThat(new Watchdog(limit, () -> {
                            disk.countDown();
                            return true;
                        })
                        .run("Starting", disk::await))
                .isEmpty();
    }
}
