package pelorus.updater;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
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

/** What a gateway offers to {@code get}. */
record Downloads(Host host, Supplier<Optional<Recorder>> recorder) {
    private static final Key<Duration> LENGTH = Key.of("The capture's length", Parsers.duration(0.001, 600));

    /** Refuses what it does not have with a {@link BadInputException}. */
    Download open(String what, String argument) throws IOException {
        HeardFiles heard = new HeardFiles(host.dataFolder());
        return switch (what) {
            case "log" ->
                Download.of(RecentLog.of(host.carried())
                        .orElseThrow(() -> new BadInputException(
                                "This gateway's launcher keeps no log. Upgrade its distribution.")));
            case "history" ->
                Download.of(heard.days().stream()
                        .filter(day -> day.toFile().getName().startsWith(argument))
                        .toList());
            case "clip" ->
                Download.of(List.of(heard.clip(argument)
                        .orElseThrow(() -> new BadInputException("There is no clip " + Quoted.of(argument)
                                + ". It may still be under way, or have made room for newer ones."))));
            case "capture" -> capture(LENGTH.get(Settings.EMPTY.with(LENGTH.name(), argument)));
            default ->
                throw new BadInputException(
                        "This gateway has log, history, clip and capture, and no " + Quoted.of(what) + ".");
        };
    }

    /** Deletes the captures, also those of an earlier process. */
    void clear() throws IOException {
        Folders.remove(folder());
    }

    private Path folder() {
        return host.dataFolder().resolve("outgoing");
    }

    private Download capture(Duration length) throws IOException {
        Recorder audio = recorder.get()
                .orElseThrow(() ->
                        new BadInputException("A capture needs the bundle pelorus.audio. Push it to the gateway."));
        Path file = Files.createDirectories(folder())
                .resolve("capture-" + Instant.now().toEpochMilli() + ".sigmf");
        Future<Setup> recorded = audio.capture(length, file);
        return new Download() {
            private String advice = "";

            @Override
            public OptionalLong totalBytes() throws IOException {
                try {
                    if (recorded.isDone()) {
                        advice = adviceOn(recorded.get());
                        return OptionalLong.of(Files.size(file));
                    }
                } catch (ExecutionException e) {
                    throw new BadInputException(Failures.reason(Objects.requireNonNullElse(e.getCause(), e)), e);
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
                return OptionalLong.empty();
            }

            @Override
            public byte[] read(long offset, int count) throws IOException {
                return Download.of(List.of(file)).read(offset, count);
            }

            @Override
            public String advice() {
                return advice;
            }

            @Override
            public void discard() {
                recorded.cancel(false);
            }
        };
    }

    /** SigMF has no field for the speed of the waves. */
    private static String adviceOn(Setup setup) {
        return "The gateway works with --speed " + Parsers.plain(setup.layout().speedMPerS()) + ".";
    }
}
