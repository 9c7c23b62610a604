package pelorus.cli.gateway;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.launcher.Launcher;

/** Turns SIGTERM and SIGINT into an orderly stop with exit 0, where Java would end with 143 or 130. */
final class SignalStop implements AutoCloseable {
    private final CompletableFuture<Launcher> gateway = new CompletableFuture<>();
    private final Thread hook = new Thread(this::stopAndHalt, "pelorus-signal");

    private final Runnable beforeHalt;

    /** After a signal, {@code beforeHalt} runs once the gateway has ended. */
    SignalStop(Runnable beforeHalt) {
        this.beforeHalt = beforeHalt;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** A signal that came while the gateway was being started takes effect now. */
    Launcher watch(Launcher started) {
        gateway.complete(started);
        return started;
    }

    @Override
    public void close() {
        gateway.cancel(false);
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException signalled) {
            LoggerFactory.getLogger(SignalStop.class).debug("The hook ends the process.");
        }
    }

    private void stopAndHalt() {
        boolean byBundle = exitWasCalled();
        if (byBundle) {
            LoggerFactory.getLogger(SignalStop.class).error("A bundle called System.exit.");
        }
        gateway.thenAccept(launcher -> {
                    if (byBundle) {
                        launcher.noteFailure("A bundle called System.exit.");
                    }
                    launcher.stop();
                    int code = exitCodeOf(launcher);
                    beforeHalt.run();
                    Runtime.getRuntime().halt(byBundle ? Launcher.RESTART : code);
                })
                .exceptionally(neverStarted -> null)
                .join();
    }

    private static int exitCodeOf(Launcher launcher) {
        try {
            return launcher.awaitExit();
        } catch (BadInputException refused) {
            return 2;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return 1;
        }
    }

    /** A supervisor takes exit 0 for the owner's wish and restarts nothing, so no bundle may cause it. */
    private static boolean exitWasCalled() {
        return Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(frame -> frame.getClassName().equals(Runtime.class.getName())
                        && frame.getMethodName().equals("exit"));
    }
}
