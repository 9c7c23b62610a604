package pelorus.acquisition.live;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import pelorus.support.io.Failures;
import pelorus.support.io.Threads;

/** A program whose output is read. It is started with no shell, and ended with all that it has started. */
final class Program implements Feed {
    private static final long GRACE_MS = 1000;

    /** What to tell the user when the program cannot be started, and when it fails. */
    record Cures(String absent, String failed) {}

    private final String name;
    private final ProcessBuilder builder;
    private final Cures cures;
    private final StderrReader stderr;
    private final Thread listener;
    private volatile @Nullable Process process;
    private volatile boolean closed;

    /** No message shows the secrets, even if the program repeats them. */
    Program(String name, List<String> words, List<String> secrets, Map<String, String> environment, Cures cures) {
        stderr = new StderrReader(secrets);
        this.name = name;
        this.cures = cures;
        builder = new ProcessBuilder(words);
        builder.environment().keySet().removeIf(variable -> variable.startsWith("PELORUS_MQTT_"));
        builder.environment().putAll(environment);
        listener = Threads.daemon("source-stderr", () -> stderr.listen(started().getErrorStream()));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public synchronized InputStream connect() throws IOException {
        if (closed) {
            throw new IOException(name + " was closed.");
        }
        try {
            process = builder.start();
        } catch (IOException e) {
            String why =
                    Failures.reason(Objects.requireNonNullElse(e.getCause(), e)).replaceFirst("^error=\\d+, ", "");
            throw new IOException("Cannot start " + builder.command().get(0) + ": " + why + ". " + cures.absent(), e);
        }
        listener.start();
        started().getOutputStream().close();
        return started().getInputStream();
    }

    @Override
    public void checkEnd() throws IOException {
        try {
            if (!started().waitFor(5 * GRACE_MS, TimeUnit.MILLISECONDS)) {
                throw new IOException(name + " closed its output" + stderr.latest() + ". " + cures.failed());
            }
            listener.join(5 * GRACE_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException(name + " ended.");
        }
        if (closed) {
            throw new IOException(name + " was closed."); // a shell whose children were ended may still exit with 0
        }
        if (started().exitValue() != 0) {
            throw new IOException(
                    name + " ended with exit code " + started().exitValue() + stderr.latest() + ". " + cures.failed());
        }
    }

    @Override
    public double takeLostS() throws IOException {
        Long actualHz = stderr.arecord.otherRateHz().orElse(null);
        if (actualHz != null) {
            throw new IOException(name + " records at " + actualHz
                    + " Hz, not at the rate asked for, which would bend every bearing. Set source.rate to " + actualHz
                    + ".");
        }
        return stderr.arecord.takeLostS();
    }

    /** Waits for the end, so that a device is free for whoever opens it next. */
    @Override
    public synchronized void close() {
        Process running = process;
        boolean wasClosed = closed;
        closed = true;
        if (wasClosed || running == null) {
            return;
        }
        List<ProcessHandle> children = running.descendants().toList();
        running.toHandle().destroy();
        children.forEach(ProcessHandle::destroy);
        Threads.untilInterrupted(() -> running.waitFor(GRACE_MS, TimeUnit.MILLISECONDS));
        children.forEach(ProcessHandle::destroyForcibly);
        running.destroyForcibly();
    }

    private Process started() {
        return Objects.requireNonNull(process);
    }
}
