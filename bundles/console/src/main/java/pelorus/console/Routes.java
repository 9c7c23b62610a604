package pelorus.console;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pelorus.api.BadInputException;
import pelorus.api.audio.Recorder;
import pelorus.api.station.SiteMap;
import pelorus.console.http.HttpReply;
import pelorus.protocol.health.GatewayHealth;
import pelorus.protocol.heard.HeardEvent;
import pelorus.protocol.heard.HeardEvents;
import pelorus.protocol.heard.HeardFiles;
import pelorus.support.io.Failures;
import pelorus.support.io.TextLines;
import pelorus.support.json.Json;

/**
 * What each path gives.
 *
 * @param tiles the address of a tile server for the plan view
 */
record Routes(
        LiveFeed feed,
        Supplier<ConsoleSnapshot> snapshots,
        HeardFiles heard,
        Supplier<Optional<Recorder>> recorder,
        Supplier<Optional<SiteMap>> locator,
        Supplier<KrakenOutput> kraken,
        Supplier<Optional<String>> tiles) {
    private static final String JSON = "application/json";
    private static final String CLIPS = "/clips/";
    private static final Pattern PAGE_FILE = Pattern.compile("/([a-z]+\\.(html|css|js|svg))");
    private static final Pattern LAST_SEEN = Pattern.compile("run=([^&]*)&after=(\\d{1,18})");
    private static final Pattern TRACK = Pattern.compile("(?:track=(\\d{1,18}))?");
    private static final Map<String, String> CONTENT_TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml");

    /** The page gets the end of the history, which is about 600 events. */
    private static final long RECENT_BYTES = 256 << 10;

    HttpReply answer(URI request) throws IOException {
        String path = request.getRawPath();
        String query = Objects.requireNonNullElse(request.getQuery(), "");
        return switch (path) {
            case "/" -> pageFile("/index.html");
            case "/state" -> state(query);
            case "/metrics" -> HttpReply.text(Metrics.CONTENT_TYPE, Metrics.of(snapshots.get()));
            case "/healthz" -> health();
            case "/plan", "/plan.html" -> planPage();
            case "/site" -> ofLocator(JSON, SiteMap::plan);
            case "/site.geojson" -> ofLocator("application/geo+json", SiteMap::geoJson);
            case "/tiles" -> HttpReply.text(HttpReply.PLAIN_TEXT, tiles.get().orElse(""));
            case "/DOA_value.html", "/doa.xml" -> answerKraken(request);
            case "/audio" -> audio(query);
            case "/events" -> pageFile("/events.html");
            case "/events.json" -> HttpReply.of(200, JSON, recentEvents());
            default -> path.startsWith(CLIPS) ? clip(path.substring(CLIPS.length())) : pageFile(path);
        };
    }

    /** All that {@code console.kraken.port} serves. */
    HttpReply answerKraken(URI request) {
        return switch (request.getRawPath()) {
            case "/DOA_value.html" ->
                HttpReply.text(HttpReply.PLAIN_TEXT, kraken.get().csv());
            case "/doa.xml" -> HttpReply.text("application/xml", kraken.get().xml());
            default -> HttpReply.refusal(404, "This port has /DOA_value.html and /doa.xml.");
        };
    }

    /** A page says which frame it has seen last. After a restart that number belongs to another run. */
    private HttpReply state(String query) {
        ConsoleSnapshot now = snapshots.get();
        Matcher lastSeen = LAST_SEEN.matcher(query);
        boolean sameRun = lastSeen.matches() && lastSeen.group(1).equals(now.run());
        List<WaterfallRow> rows = feed.watch(sameRun ? Long.parseLong(lastSeen.group(2)) : -1);
        return HttpReply.of(200, JSON, StateJson.bytes(now, rows, feed.frameAgeS()));
    }

    private HttpReply health() {
        GatewayHealth health = snapshots.get().health();
        return HttpReply.of(
                health.level() == GatewayHealth.Level.FAILING ? 503 : 200,
                JSON,
                Json.bytes(json -> StateJson.writeHealth(health, json)));
    }

    private HttpReply planPage() throws IOException {
        HttpReply page = pageFile("/plan.html");
        return tiles.get()
                .map(url -> page.allowingImagesFrom(url.replaceFirst("(//[^/]+).*", "$1")))
                .orElse(page);
    }

    private HttpReply ofLocator(String contentType, Function<SiteMap, byte[]> form) {
        return locator.get()
                .map(map -> HttpReply.of(200, contentType, form.apply(map)))
                .orElseGet(() -> HttpReply.refusal(404, "This gateway runs no locator. Set locator.enabled = true."));
    }

    /** Read from the jar each time: that is rare, and takes no memory in between. */
    private static HttpReply pageFile(String path) throws IOException {
        Matcher file = PAGE_FILE.matcher(path);
        try (InputStream in = file.matches() ? Routes.class.getResourceAsStream("page/" + file.group(1)) : null) {
            return in == null
                    ? HttpReply.refusal(404, "There is no such page. The console has /, /metrics and /healthz.")
                    : HttpReply.of(200, Objects.requireNonNull(CONTENT_TYPES.get(file.group(2))), in.readAllBytes());
        }
    }

    private HttpReply audio(String asked) {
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

    private HttpReply clip(String name) throws IOException {
        Optional<Path> file = heard.clip(name);
        return file.isEmpty()
                ? HttpReply.refusal(404, "There is no such clip. It may have made room for newer ones.")
                : HttpReply.streaming(
                        name.endsWith(".wav") ? "audio/wav" : "application/x-tar",
                        Files.newInputStream(file.get()),
                        file.get().toFile().length());
    }

    private byte[] recentEvents() throws IOException {
        List<Path> days = heard.days();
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
