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

/** Opens inputs so that an interrupt ends the wait, even for a named pipe, and a failure leaves nothing open. */
public final class Blocking {
    /** A call that opens something. */
    @FunctionalInterface
    public interface Opening<T> {
        T open() throws IOException;
    }

    private Blocking() {}

    /** Opens something that takes over {@code resource}, or else closes that. */
    public static <T> T orClose(Closeable resource, Opening<T> opening) throws IOException {
        try {
            return opening.open();
        } catch (IOException | RuntimeException e) {
            close(resource);
            throw e;
        }
    }

    /** After a failure or an interrupt it closes {@code release}, which should end the call. */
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
            close(release);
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

    /** For inputs, whose failure to close loses nothing. */
    public static void close(Closeable input) {
        try {
            input.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(Blocking.class).debug("An input did not close", e);
        }
    }

    /** What the call has opened meanwhile, or still opens, is closed. */
    @SuppressWarnings("FutureReturnValueIgnored") // nobody waits for that
    private static void giveUp(CompletableFuture<? extends Closeable> result, Closeable release) {
        result.thenAccept(Blocking::close);
        close(release);
    }

    private static <T> void complete(CompletableFuture<T> result, Opening<T> opening) {
        try {
            result.complete(opening.open());
        } catch (IOException | RuntimeException e) {
            result.completeExceptionally(e);
        }
    }
}
