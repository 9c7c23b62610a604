package pelorus.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pelorus.console.http.HttpReply;
import pelorus.protocol.health.GatewayHealth;
import pelorus.support.json.Json;

/** What each path gives. */
final class Routes {
    private static final String JSON = "application/json";
    private static final Pattern PAGE_FILE = Pattern.compile("/([a-z]+\\.(html|css|js|svg))");
    private static final Pattern LAST_SEEN = Pattern.compile("run=([^&]*)&after=(\\d{1,18})");
    private static final Map<String, String> CONTENT_TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml");

    private final LiveFeed feed;
    private final Supplier<ConsoleSnapshot> snapshots;

    Routes(LiveFeed feed, Supplier<ConsoleSnapshot> snapshots) {
        this.feed = feed;
        this.snapshots = snapshots;
    }

    HttpReply answer(URI request) {
        String path = Objects.requireNonNullElse(request.getRawPath(), "");
        return switch (path) {
            case "/" -> pageFile("/index.html");
            case "/state" -> state(Objects.requireNonNullElse(request.getQuery(), ""));
            case "/metrics" ->
                HttpReply.of(
                        200, Metrics.CONTENT_TYPE, Metrics.of(snapshots.get()).getBytes(UTF_8));
            case "/healthz" -> health();
            default -> pageFile(path);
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

    /** Read from the jar each time: that is rare, and takes no memory in between. */
    static HttpReply pageFile(String path) {
        Matcher file = PAGE_FILE.matcher(path);
        try (InputStream in = file.matches() ? Routes.class.getResourceAsStream("page/" + file.group(1)) : null) {
            return in == null
                    ? HttpReply.refusal(404, "There is no such page. The console has /, /metrics and /healthz.")
                    : HttpReply.of(200, Objects.requireNonNull(CONTENT_TYPES.get(file.group(2))), in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
