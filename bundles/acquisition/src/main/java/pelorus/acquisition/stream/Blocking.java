package pelorus.acquisition.stream;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;
import pelorus.support.io.Threads;

/** Waits for calls that ignore interrupts, such as opening a named pipe, in a way that heeds them. */
public final class Blocking {
    /** A call that opens something. */
    @FunctionalInterface
    public interface Opening<T> {
        T open() throws IOException;
    }

    private Blocking() {}

    /** After an interrupt, {@code release} should end the call; what it still opens is closed. */
    public static <T extends Closeable> T open(Opening<T> opening, Closeable release) throws IOException {
        return open(opening, release, Duration.ofMillis(Long.MAX_VALUE), () -> "The input did not open.");
    }

    /** Gives up in the same way after {@code limit}, with the message that {@code late} has then. */
    public static <T extends Closeable> T open(
            Opening<T> opening, Closeable release, Duration limit, Supplier<String> late) throws IOException {
        CompletableFuture<T> result = new CompletableFuture<>();
        Threads.daemon("open", () -> complete(result, opening)).start();
        try {
            return result.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw e.getCause() instanceof IOException failure ? failure : new IOException(e);
        } catch (TimeoutException e) {
            String why = late.get();
            giveUp(result, release);
            throw new IOException(why, e);
        } catch (InterruptedException e) {
            giveUp(result, release);
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The wait for the input was ended.");
        }
    }

    private static void giveUp(CompletableFuture<? extends Closeable> result, Closeable release) {
        if (!result.cancel(false) && !result.isCompletedExceptionally()) {
            close(result.join());
        }
        close(release);
    }

    /** For inputs, whose failure to close loses nothing. */
    public static void close(Closeable input) {
        try {
            input.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(Blocking.class).debug("An input did not close", e);
        }
    }

    private static <T extends Closeable> void complete(CompletableFuture<T> result, Opening<T> opening) {
        try {
            T opened = opening.open();
            if (!result.complete(opened)) {
                close(opened);
            }
        } catch (IOException | RuntimeException e) {
            result.completeExceptionally(e);
        }
    }
}
