package pelorus.console;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pelorus.api.BadInputException;
import pelorus.api.audio.Recorder;
import pelorus.console.http.HttpReply;
import pelorus.protocol.heard.HeardEvent;
import pelorus.protocol.heard.HeardEvents;
import pelorus.protocol.heard.HeardFiles;
import pelorus.support.io.Failures;
import pelorus.support.io.TextLines;
import pelorus.support.json.Json;

/** The replies about what was heard: live audio, recent events and their clips. */
record HeardRoutes(HeardFiles files, Supplier<Optional<Recorder>> recorder) {
    private static final Pattern TRACK = Pattern.compile("(?:track=(\\d{1,18}))?");

    /** The page gets the end of the history, which is about 600 events. */
    private static final long RECENT_BYTES = 256 << 10;

    HttpReply audio(String asked) {
        Matcher query = TRACK.matcher(asked);
        if (!query.matches()) {
            return HttpReply.refusal(400, "Ask for /audio, or for one track as in /audio?track=7.");
        }
        try {
            Recorder audio = recorder.get()
                    .orElseThrow(() -> new BadInputException("Live audio needs the bundle pelorus.audio."));
            OptionalLong track =
                    query.group(1) == null ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(query.group(1)));
            return HttpReply.streaming("audio/wav", audio.listen(track), HttpReply.UNKNOWN_LENGTH);
        } catch (BadInputException e) {
            return HttpReply.refusal(404, Failures.reason(e));
        }
    }

    HttpReply clip(String name) throws IOException {
        Optional<Path> file = files.clip(name);
        return file.isEmpty()
                ? HttpReply.refusal(404, "There is no such clip. It may have made room for newer ones.")
                : HttpReply.streaming(
                        name.endsWith(".wav") ? "audio/wav" : "application/x-tar",
                        Files.newInputStream(file.get()),
                        file.get().toFile().length());
    }

    byte[] recentEvents() throws IOException {
        List<Path> days = files.days();
        long olderBytes = days.stream().mapToLong(day -> day.toFile().length()).sum() - RECENT_BYTES;
        HeardEvents reader = new HeardEvents();
        List<HeardEvent> recent = new ArrayList<>();
        for (Path day : days) {
            try (InputStream in = Files.newInputStream(day)) {
                olderBytes -= in.skip(Math.max(0, olderBytes));
                TextLines lines = new TextLines(in);
                for (Optional<String> line = lines.next(); line.isPresent(); line = lines.next()) {
                    eventIn(line.get(), reader).ifPresent(recent::add);
                }
            }
        }
        return Json.bytes(json -> Json.writeObjects(json, "events", recent, event -> event.writeTo(json)));
    }

    /** The first line is mostly cut, and the last may be unfinished. */
    private static Optional<HeardEvent> eventIn(String line, HeardEvents reader) {
        try {
            return reader.take(line);
        } catch (IOException incomplete) {
            return Optional.empty();
        }
    }
}
