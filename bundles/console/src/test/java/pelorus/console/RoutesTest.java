package pelorus.console;

import static org.assertj.core.api.Assertions.assertThat;
import static pelorus.console.Reports.RUN;
import static pelorus.console.Reports.detection;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pelorus.api.Settings;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.health.ListenerState;
import pelorus.api.link.LinkState;
import pelorus.api.report.FrameCounts;
import pelorus.api.report.GatewayState;
import pelorus.api.spectra.ChannelHealth;
import pelorus.console.http.ConsoleAddress;
import pelorus.console.http.ConsoleServer;
import pelorus.host.BundleInfo;
import pelorus.protocol.health.GatewayHealth;
import pelorus.protocol.health.HostReport;
import pelorus.protocol.heard.HeardFiles;
import pelorus.support.json.Json;

class RoutesTest {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final LiveFeed feed = new LiveFeed(() -> 0);
    private volatile Optional<String> fault = Optional.empty();
    private volatile ChannelHealth.State channelState = ChannelHealth.State.OK;
    private volatile boolean connected = true;
    private volatile Map<String, String> stalls = Map.of();
    private volatile boolean blocked;
    private volatile long framesDone = 1042;
    private final Routes routes = new Routes(
            feed,
            this::snapshot,
            new HeardFiles(Path.of("unused")),
            Optional::empty,
            Optional::empty,
            () -> new KrakenOutput("roof-1", Optional.empty(), feed.latest(), 0, Instant.EPOCH, true),
            Optional::empty);
    private ConsoleServer console;

    @BeforeEach
    void open() {
        ConsoleAddress anyPort =
                ConsoleAddress.from(Settings.EMPTY.with("console.port", "0")).orElseThrow();
        console = new ConsoleServer("The console", anyPort, routes::answer, Duration.ofSeconds(1));
    }

    @AfterEach
    void close() {
        console.close();
    }

    @Test
    void healthFailsOnlyWhenNothingIsMeasured() throws Exception {
        assertThat(get("healthz").body()).isEqualTo("{\"status\":\"ok\",\"problems\":[]}");

        connected = false;
        blocked = true;
        channelState = ChannelHealth.State.SILENT;
        assertThat(get("healthz").statusCode()).isEqualTo(200);
        assertThat(get("healthz").body())
                .contains(
                        "degraded",
                        "no connection to the broker",
                        "channel 3 is silent",
                        "the listener mqtt is blocked");

        fault = Optional.of("the card is unplugged");
        assertThat(get("healthz").statusCode()).isEqualTo(503);
        assertThat(get("healthz").body()).contains("failing", "the card is unplugged");
    }

    @Test
    void aGatewayIsNotHealthyBeforeItsFirstFrame() throws Exception {
        framesDone = 0;

        assertThat(get("healthz").statusCode()).isEqualTo(503);
        assertThat(get("healthz").body()).contains("no frame has come yet");
    }

    @Test
    void metricsAreInPrometheusTextFormatWithLabelsEscaped() throws Exception {
        feed.onDetection(detection(0));

        assertThat(get("metrics").body().lines())
                .contains(
                        "# TYPE pelorus_frames_total counter",
                        "pelorus_frames_total 1042",
                        "pelorus_frames_dropped_total 3",
                        "pelorus_load_ratio 0.125",
                        "pelorus_sources 1",
                        "pelorus_listener_dropped_total{name=\"mqtt\"} 12",
                        "pelorus_outbox_messages 7",
                        "pelorus_channel_level_dbfs{channel=\"3\"} -31.5",
                        "pelorus_bundle_active{name=\"a\\\"b\\\\c\\n\",version=\"1.2.0\"} 1")
                .allMatch(
                        line -> line.matches("# (HELP|TYPE) pelorus_[a-z_]+ .+|pelorus_[a-z_]+(\\{.*\\})? [-0-9.E]+"));
    }

    @Test
    void onlyThePagesOwnRequestsCountAsWatching() throws Exception {
        get("metrics");
        get("healthz");
        assertThat(feed.wantsSpectrum()).isFalse();

        get("state");
        assertThat(feed.wantsSpectrum()).isTrue();
    }

    @Test
    void aPageThatLastSawAnotherRunGetsAllRows() throws Exception {
        feed.onDetection(detection(5));
        feed.onSpectrum(new AngularSpectrum(0, 90, List.of(-10.0, 0.0, -10.0)));

        assertThat(rows("state?run=" + RUN + "&after=4")).isEqualTo(1);
        assertThat(rows("state?run=" + RUN + "&after=5")).isZero();
        assertThat(rows("state?run=00000000&after=900")).isEqualTo(1);
        assertThat(rows("state?after=soon")).isEqualTo(1);
    }

    @Test
    void onlyThePagesFilesAreServed() throws Exception {
        assertThat(get("").body()).contains("<canvas id=\"waterfall\"");
        assertThat(get("console.js").headers().firstValue("Content-Type")).contains("text/javascript; charset=utf-8");
        for (String path : List.of("absent.js", "Routes.class", "%2e%2e/Routes.class", "metrics/")) {
            assertThat(get(path).statusCode()).as(path).isEqualTo(404);
        }
    }

    @Test
    void thePathsOfOtherBundlesAnswerWithoutThem() throws Exception {
        for (String path : List.of("plan", "tiles", "DOA_value.html", "doa.xml", "events", "events.json")) {
            assertThat(get(path).statusCode()).as(path).isEqualTo(200);
        }
        assertThat(get("site.geojson").body()).contains("locator.enabled");
        assertThat(get("audio?track=7").body()).contains("pelorus.audio");
        assertThat(get("clips/a-1.wav").body()).contains("no such clip");
    }

    @Test
    void aStalledPartIsNamedInTheHealthAndTheMetrics() throws Exception {
        assertThat(get("metrics").body()).doesNotContain("pelorus_stalled{");
        stalls = Map.of("updater", "The updater has stalled.");
        blocked = true;

        assertThat(get("healthz").body())
                .contains("degraded", "the updater has stalled", "the listener mqtt is blocked");
        assertThat(get("state").body()).contains("the updater has stalled");
        assertThat(get("metrics").body())
                .contains("pelorus_stalled{part=\"updater\"} 1", "pelorus_stalled{part=\"listener mqtt\"} 1");
    }

    private int rows(String path) throws Exception {
        return Json.parse(get(path).body()).get("rows").items().size();
    }

    private HttpResponse<String> get(String path) throws IOException, InterruptedException {
        URI uri = URI.create(console.url().orElseThrow() + path);
        return CLIENT.send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString());
    }

    private ConsoleSnapshot snapshot() {
        List<ChannelHealth> channels = List.of(new ChannelHealth(3, channelState, -31.5));
        return new ConsoleSnapshot(
                "roof-1",
                RUN,
                new GatewayHealth(
                        Optional.of(new GatewayState(
                                Optional.empty(), fault, new FrameCounts(framesDone, 3, 0, 1), channels, 0.125)),
                        List.of(new ListenerState("mqtt", 0, 12, blocked, Optional.empty())),
                        Optional.of(new LinkState("tcp://127.0.0.1:1", connected, Optional.empty(), 7, 2100, 0)),
                        Optional.of(new HostReport(0, List.of(), List.of(), stalls, List.of(), false))),
                List.of(new BundleInfo("a\"b\\c\n", "1.2.0", "ACTIVE")),
                feed.latest(),
                feed.tracks(),
                Settings.EMPTY);
    }
}
