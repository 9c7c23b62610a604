package pelorus.launcher.felix;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.osgi.framework.BundleException;
import org.osgi.framework.launch.Framework;
import pelorus.launcher.watchdog.Watchdog;
import pelorus.support.io.Threads;

/** Felix, starting on another core while the store is read and the settings are checked. Unless it is taken, closing ends it. */
public final class StartingContainer implements AutoCloseable {
    private static final Watchdog STOP = new Watchdog(Duration.ofSeconds(2));

    private final CompletableFuture<Path> cache = new CompletableFuture<>();
    private final CompletableFuture<Container> started;
    private boolean taken;

    /** Felix is set up for the usual folder at once, but touches no disk before {@link #useCache}. */
    public StartingContainer(Path usualCache) {
        started = CompletableFuture.supplyAsync(
                () -> start(usualCache), job -> Threads.daemon("felix", job).start());
    }

    public void useCache(Path folder) {
        cache.complete(folder);
    }

    private Container start(Path usualCache) {
        Framework usual = FelixSetup.create(usualCache);
        Path folder = cache.join();
        try {
            return new Container(folder.equals(usualCache) ? usual : FelixSetup.create(folder));
        } catch (BundleException e) {
            throw new CompletionException(e);
        }
    }

    /** Waits until it runs. */
    public Container take() throws IOException {
        taken = true;
        try {
            return started.join();
        } catch (CompletionException e) {
            throw new IOException("Felix did not start: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        if (!taken) {
            cache.cancel(false);
            started.thenAccept(container -> container.shutDown(STOP))
                    .exceptionally(neverStarted -> null)
                    .join();
        }
    }
}
