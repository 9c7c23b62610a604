package pelorus.launcher.felix;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import pelorus.launcher.watchdog.Watchdog;
import pelorus.support.io.Threads;

/** Felix, starting on another core while the store is read and the settings are checked. Unless it is taken, closing ends it. */
public final class StartingContainer implements AutoCloseable {
    private static final Watchdog STOP = new Watchdog(Duration.ofSeconds(2));

    private final CompletableFuture<Container> started;
    private boolean taken;

    public StartingContainer(Path cache) {
        started = CompletableFuture.supplyAsync(
                () -> start(cache), job -> Threads.daemon("felix", job).start());
    }

    private static Container start(Path cache) {
        try {
            return new Container(cache);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits until it runs. */
    public Container take() throws IOException {
        taken = true;
        try {
            return started.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof UncheckedIOException failed
                    ? failed.getCause()
                    : new IOException(e.getCause());
        }
    }

    @Override
    public void close() {
        if (!taken) {
            started.thenAccept(container -> container.shutDown(STOP))
                    .exceptionally(neverStarted -> null)
                    .join();
        }
    }
}
