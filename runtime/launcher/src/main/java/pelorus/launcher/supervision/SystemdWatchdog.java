package pelorus.launcher.supervision;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Feeds the watchdog of the unit, if it has one. Java 17 has no datagrams on Unix sockets, so systemd's own tool sends them. */
final class SystemdWatchdog {
    private static final int FEEDS_PER_PERIOD = 5;

    private final Optional<Long> gapNanos = Optional.ofNullable(System.getenv("WATCHDOG_USEC"))
            .filter(micros -> micros.matches("\\d{1,15}") && System.getenv("NOTIFY_SOCKET") != null)
            .map(micros -> Long.parseLong(micros) * 1000 / FEEDS_PER_PERIOD);
    private long dueNanos = System.nanoTime();
    private @Nullable Process last;

    void feed() {
        if (gapNanos.isEmpty() || System.nanoTime() - dueNanos < 0) {
            return;
        }
        dueNanos = System.nanoTime() + gapNanos.get();
        if (last != null) {
            last.destroy();
        }
        try {
            last = new ProcessBuilder("systemd-notify", "WATCHDOG=1")
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException e) {
            LoggerFactory.getLogger(SystemdWatchdog.class).warn("Cannot feed systemd's watchdog: {}", e.getMessage());
        }
    }
}
