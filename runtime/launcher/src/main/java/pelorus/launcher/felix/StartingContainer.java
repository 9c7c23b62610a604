package pelorus.launcher.felix;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.felix.framework.Felix;
import org.apache.felix.framework.Logger;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.slf4j.LoggerFactory;
import pelorus.launcher.watchdog.Watchdog;
import pelorus.support.io.Threads;

/** Felix, starting on another core while the store is read and the settings are checked. Unless it is taken, closing ends it. */
public final class StartingContainer implements AutoCloseable {
    /** The packages that the launcher shares with the bundles. */
    private static final String EXPORTS = String.join(
            ",",
            "pelorus.host;version=1.0.0",
            "org.slf4j;org.slf4j.event;org.slf4j.helpers;org.slf4j.spi;version=2.0.20",
            "org.slf4j;org.slf4j.helpers;version=1.7.36", // as SLF4J's own bundle does, for older clients
            "org.osgi.service.cm;version=1.6.1",
            "org.osgi.service.component;version=1.5.1",
            "org.osgi.service.component.runtime;org.osgi.service.component.runtime.dto;version=1.5.0",
            "org.osgi.util.function;version=1.2.0",
            "org.osgi.util.promise;version=1.3.0");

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
        Framework usual = create(usualCache);
        Path folder = cache.join();
        try {
            return new Container(folder.equals(usualCache) ? usual : create(folder));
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

    private static Framework create(Path cache) {
        Map<String, Object> properties = new HashMap<>();
        properties.put(Constants.FRAMEWORK_STORAGE, cache.toString());
        properties.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, EXPORTS);
        properties.put("felix.cache.locking", "false"); // the data folder is locked as a whole
        properties.put("felix.bootdelegation.implicit", "false"); // the class path holds the shipped bundles too
        properties.put("felix.service.urlhandlers", "false");
        properties.put("felix.resolver.parallelism", "1");
        properties.put("felix.log.logger", new Log());
        properties.put("felix.cm.pm", "memory"); // settings hold secrets, which must not reach the cache
        return new Felix(properties);
    }

    /** Felix would print to standard output. */
    private static final class Log extends Logger {
        @Override
        protected void doLog(int level, String message, @Nullable Throwable failure) {
            LoggerFactory.getLogger(Felix.class).warn("{}{}", message, failure == null ? "" : ": " + failure);
        }
    }
}
