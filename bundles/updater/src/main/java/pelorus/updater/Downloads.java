package pelorus.updater;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.audio.Recorder;
import pelorus.api.report.Setup;
import pelorus.host.Host;
import pelorus.protocol.health.RecentLog;
import pelorus.protocol.heard.HeardFiles;
import pelorus.support.io.Failures;
import pelorus.support.io.Folders;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Quoted;

/** What a gateway offers to {@code get}, one download at a time. For one thread. */
final class Downloads {
    private static final Key<Duration> LENGTH = Key.of("The capture's length", Parsers.duration(0.001, 600));

    private record Capture(Future<Setup> recorded, Path file) {}

    private final Host host;
    private final Supplier<Optional<Recorder>> recorder;
    private final Path captures;
    private Optional<Download> ready = Optional.empty();
    private @Nullable Capture capture;

    Downloads(Host host, Supplier<Optional<Recorder>> recorder) {
        this.host = host;
        this.recorder = recorder;
        captures = host.dataFolder().resolve("outgoing");
    }

    /** Refuses what it does not have with a {@link BadInputException}. */
    void open(String what, String argument) throws IOException {
        HeardFiles heard = new HeardFiles(host.dataFolder());
        switch (what) {
            case "log" -> {
                String log = RecentLog.of(host.carried())
                        .orElseThrow(() -> new BadInputException(
                                "This gateway's launcher keeps no log. Upgrade its distribution."));
                ready = Optional.of(Download.of(log));
            }
            case "history" -> {
                List<Path> days = heard.days().stream()
                        .filter(day -> day.toFile().getName().startsWith(argument))
                        .toList();
                ready = Optional.of(Download.of(days, ""));
            }
            case "clip" -> {
                Path clip = heard.clip(argument)
                        .orElseThrow(() -> new BadInputException("There is no clip " + Quoted.of(argument)
                                + ". It may still be under way, or have made room for newer ones."));
                ready = Optional.of(Download.of(List.of(clip), ""));
            }
            case "capture" -> capture = startCapture(LENGTH.get(Settings.EMPTY.with(LENGTH.name(), argument)));
            default ->
                throw new BadInputException(
                        "This gateway has log, history, clip and capture, and no " + Quoted.of(what) + ".");
        }
    }

    /** The download that was opened. Empty while it is still being recorded. */
    Optional<Download> current() throws IOException {
        try {
            if (capture != null && capture.recorded().isDone()) {
                Path file = capture.file().toRealPath(); // fails if it has vanished
                // SigMF has no field for the speed of the waves.
                String speed = Parsers.plain(capture.recorded().get().layout().speedMPerS());
                return Optional.of(Download.of(List.of(file), "The gateway works with --speed " + speed + "."));
            }
        } catch (ExecutionException e) {
            throw new BadInputException(Failures.reason(Objects.requireNonNullElse(e.getCause(), e)), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return ready;
    }

    /** Ends the download, and deletes the captures, also those of an earlier process. */
    void clear() throws IOException {
        if (capture != null) {
            capture.recorded().cancel(false);
        }
        capture = null;
        ready = Optional.empty();
        Folders.remove(captures);
    }

    private Capture startCapture(Duration length) throws IOException {
        Recorder audio = recorder.get()
                .orElseThrow(() ->
                        new BadInputException("A capture needs the bundle pelorus.audio. Push it to the gateway."));
        Path file = Files.createDirectories(captures)
                .resolve("capture-" + Instant.now().toEpochMilli() + ".sigmf");
        return new Capture(audio.capture(length, file), file);
    }
}
