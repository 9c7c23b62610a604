package pelorus.launcher.watchdog;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import org.osgi.framework.BundleException;
import pelorus.protocol.health.StallTimer;
import pelorus.support.io.Threads;
import pelorus.support.settings.Parsers;

/**
 * Runs steps that enter bundles' code, each on a thread that then ends and takes their thread-locals with it.
 *
 * @param heldUp asked when a step is overdue; if something else has held it up, it gets its time once more
 */
public record Watchdog(Duration limit, BooleanSupplier heldUp) {
    private static final Duration INTERRUPT_GRACE = Duration.ofSeconds(1);

    public Watchdog(Duration limit) {
        this(limit, () -> false);
    }

    /** A step that may throw anything, or never return. */
    @FunctionalInterface
    public interface Step {
        void run() throws Exception;
    }

    /**
     * Returns why the step failed, if it did. A step that is overdue is interrupted, and has failed.
     *
     * @param what the subject of a sentence, such as "Starting pelorus.mqtt"
     */
    public Optional<String> run(String what, Step step) throws Hang {
        FutureTask<Boolean> task = new FutureTask<>(() -> {
            step.run();
            return true;
        });
        Thread thread = Threads.daemon("step", task);
        thread.start();
        try {
            if (endsInTime(task) || (heldUp.getAsBoolean() && endsInTime(task))) {
                task.get();
                return Optional.empty();
            }
            String sentence = what + " hung for " + Parsers.plain(limit.toMillis() / 1e3) + " s.";
            thread.interrupt();
            thread.join(INTERRUPT_GRACE.toMillis());
            if (thread.isAlive()) {
                throw new Hang(sentence);
            }
            return Optional.of(sentence);
        } catch (ExecutionException e) {
            return Optional.of(what + " failed: " + describe(e) + ".");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Hang(what + " was not waited for.");
        }
    }

    private boolean endsInTime(FutureTask<?> task) throws InterruptedException {
        StallTimer.await(task, limit, () -> false);
        return task.isDone();
    }

    /** What the bundle threw, or else the first half of the resolver's message, which says everything twice. */
    private static String describe(Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause != null && (failure instanceof ExecutionException || failure instanceof BundleException)) {
            return describe(cause);
        }
        String text = failure instanceof BundleException ? String.valueOf(failure.getMessage()) : failure.toString();
        return text.replaceFirst("(?s) Unresolved requirements:.*", "")
                .replaceAll(" \\[\\d+]\\(R [\\d.]+\\)", "")
                .replaceFirst("\\.$", "");
    }
}
