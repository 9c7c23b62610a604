package pelorus.itests.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static pelorus.itests.console.Browser.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.fixtures.Loopback;
import pelorus.fixtures.Mosquitto;
import pelorus.fixtures.Programs;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;
import pelorus.itests.mqtt.Schemas;
import pelorus.simulator.Emitter;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;
import pelorus.support.recording.RecordingWriter;

/** Two talkers 40° apart, in a loop, through a real gateway. All that differs from a talker's own sound counts as the other's. */
class HeardIT {
    private static final int MICROPHONES = 8;
    private static final int FRAME = 4000;
    private static final String TOKEN = "0123456789abcdef0123";
    private static final SoundScene SCENE = new SoundScene()
            .durationS(11)
            .snrDb(40)
            .add(Emitter.at(60, new Sound.Speech(120)).during(1.5, 8.5))
            .add(Emitter.at(100, new Sound.Speech(210)).during(3, 8.5));

    @TempDir
    Path folder;

    private final int port = Loopback.freePort();
    private final HttpClient http = HttpClient.newHttpClient();

    @Test
    void eachTalkerHasAClipAndALiveStreamWithoutTheOther() throws Exception {
        try (RecordingWriter writer = RecordingWriter.create(folder.resolve("talk.wav"), SCENE.format())) {
            writer.write(SCENE.samples(1), 0, 11 * 16_000);
        }
        try (Mosquitto broker = new Mosquitto(folder).start();
                Subscriber heard = new Subscriber(broker.url());
                Pelorus gateway = Pelorus.start(
                        folder,
                        "run",
                        "talk.wav",
                        "--loop",
                        "--data=data",
                        "--positions=" + SCENE.format().positionsM().toString().replaceAll("[\\[\\] ]", ""),
                        "--set=mqtt.url=" + broker.url(),
                        "--set=console.port=" + port,
                        "--set=console.token=" + TOKEN,
                        "--set=zone.door=50:70",
                        "--set=clips.enabled=true",
                        "--set=audio.enabled=true",
                        "--set=mqtt.metered=true",
                        "--set=gateway.id=roof")) {
            List<JsonNode> begins = heard.awaitCount("tracks", 2).subList(0, 2);
            List<HttpResponse<InputStream>> live = List.of(get("/audio?track=1", TOKEN), get("/audio?track=2", TOKEN));
            assertThat(get("/audio", "wrong").statusCode()).isEqualTo(401);
            List<JsonNode> ends = heard.awaitCount("tracks", 4).subList(2, 4);

            for (JsonNode end : ends) {
                int talker = end.get("track").asInt() - 1;
                checkSummary(end, talker);
                String clip = "/clips/" + end.get("clip").asText();
                await().atMost(Pelorus.PATIENCE).until(() -> get(clip, TOKEN).statusCode() == 200);
                assertThat(get(clip, "wrong").statusCode()).isEqualTo(401);
                assertThat(checkSignal(get(clip, TOKEN), talker))
                        .isBetween(talker == 0 ? 0.5 : 2.0, talker == 0 ? 1.5 : 3.0);
                checkSignal(live.get(talker), talker);
            }
            assertThat(begins).allMatch(event -> event.get("event").asText().equals("begin") && !event.has("heard_s"));
            assertThat(get("/clips/..%2Fidentity", TOKEN).statusCode()).isEqualTo(404);
            assertThat(heard.on("detections")).as("metered").isEmpty();
            assertThat(heard.on("status").get(0).get("recording")).hasToString("[\"clips\",\"audio\"]");
            Schemas.check("track", ends);
            Schemas.check("status", heard.on("status"));
            playsAClipIn("http://any:" + TOKEN + "@127.0.0.1:" + port + "/events.html");
            assertThat(gateway.terminate()).as(gateway.err()).isZero();
        }
        assertThat(Pelorus.run(folder, "report", "--data", "data", "--out", "day.html")
                        .exitCode())
                .isZero();
        playsAClipIn(folder.resolve("day.html").toUri().toString());
    }

    @Test
    void aReportOfAHundredThousandEventsNeedsLittleMemoryAndKeepsNamesAsText() throws Exception {
        String zone = "</script><img src=x onerror=alert(1)>";
        try (Writer out = Files.newBufferedWriter(folder.resolve("month.jsonl"))) {
            for (int i = 0; i < 100_000; i++) {
                out.write(
                        ("{'schema':1,'gateway':'%s','run':'r','seq':%d,'time':'%s','offset_s':%d,'duration_s':0.25,'track':%2$d,'event':'end','angle_deg':%d,"
                                        + "'std_deg':1,'rate_deg_per_s':0,'power_db':-30,'age_s':10.25,'heard_s':9,'max_power_db':-25,'first_angle_deg':60,'zone':'%s'}\n")
                                .formatted(
                                        i % 2 == 0 ? "roof" : "=1+1",
                                        i,
                                        Instant.parse("2026-03-01T00:00:10Z").plusSeconds(25L * i),
                                        25 * i,
                                        i % 4 == 0 ? 60 + i % 7 : 120 + i * 7 % 23,
                                        i % 4 == 0 ? "door" : zone)
                                .replace('\'', '"'));
            }
        }
        Pelorus report = Pelorus.start(
                folder, Pelorus.javaOptions("-Xmx32m"), "report", "month.jsonl", "--csv", "--out", "month.html");

        assertThat(report.exitCode()).as(report.err()).isZero();
        assertThat(report.out().lines().limit(3).skip(1))
                .containsExactly(
                        "2026-03-01T00:00:00.000Z,-10,9,roof,0,true,60,60,,,-25,door,",
                        "2026-03-01T00:00:25.000Z,15,9,\"'=1+1\",1,true,60,127,,,-25,\"'" + zone + "\",");
        try (Browser browser = new Browser(folder.resolve("profile"))) {
            browser.resize(1280, 1000);
            browser.open(folder.resolve("month.html").toUri().toString());
            eventually(() -> assertThat(browser.texts("#zones > *"))
                    .containsExactly(zone, "75,000 events, 188 h", "door", "25,000 events, 63 h"));
            browser.screenshot("report");
            browser.script("const list = document.getElementById('gateway'); list.value = '=1+1'; list.onchange()");
            assertThat(browser.texts("#summary").get(0)).startsWith("50,000 events");
            assertThat(browser.texts("#rows tr"))
                    .hasSize(100)
                    .allMatch(row -> row.contains("=1+1") && row.contains(zone));
            assertThat(browser.texts("img")).isEmpty();
            assertThat(browser.complaints()).isEmpty();
        }
    }

    private static void checkSummary(JsonNode end, int talker) {
        assertThat(end.get("heard_s").asDouble()).isCloseTo(talker == 0 ? 7 : 5.5, within(0.5));
        assertThat(end.get("first_angle_deg").asDouble()).isCloseTo(talker == 0 ? 60 : 100, within(2.0));
        assertThat(end.get("max_power_db").asDouble())
                .isBetween(Emitter.USUAL_POWER_DB - 3, Emitter.USUAL_POWER_DB + 8);
        Duration before = Duration.between(
                Instant.parse(end.get("began").asText()),
                Instant.parse(end.get("time").asText()));
        assertThat(end.get("offset_s").asDouble() - before.toMillis() / 1e3)
                .isCloseTo(talker == 0 ? 1.5 : 3, within(0.3));
    }

    /** Decodes it with ffmpeg, finds its place in the talker's own sound, and returns that in seconds. */
    private double checkSignal(HttpResponse<InputStream> wav, int talker) throws Exception {
        assertThat(wav.statusCode()).isEqualTo(200);
        Path file = Files.write(folder.resolve("heard.wav"), wav.body().readAllBytes());
        Process ffmpeg = new ProcessBuilder(
                        Programs.require("ffmpeg").toString(), "-v", "quiet", "-i", "-", "-f", "f32le", "-")
                .redirectInput(file.toFile())
                .start();
        FloatBuffer signal = ByteBuffer.wrap(ffmpeg.getInputStream().readAllBytes())
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        float[] own = SCENE.samplesOf(talker, 1);
        float[] other = SCENE.samplesOf(1 - talker, 1);
        int start = IntStream.range(0, 32)
                .map(frame -> frame * FRAME)
                .boxed()
                .min(Comparator.comparingDouble(
                        first -> energy(signal, first, (n, at) -> signal.get(n) - own[at % own.length])))
                .orElseThrow();
        double rest = energy(signal, start, (n, at) -> signal.get(n) - own[at % own.length]);
        double unwanted = energy(signal, start, (n, at) -> other[at % other.length]);
        System.out.printf(
                "Talker %d: the other is %.1f dB down in %.1f s.%n",
                talker, 10 * Math.log10(unwanted / rest), signal.limit() / 16e3);
        assertThat(signal.limit()).isGreaterThan(2 * 16_000);
        assertThat(10 * Math.log10(unwanted / rest)).isGreaterThan(20);
        return start / 16e3;
    }

    /** The function gets a sample's number in the signal, and its place in the scene at the first microphone. */
    private static double energy(FloatBuffer signal, int start, ToDoubleBiFunction<Integer, Integer> value) {
        return IntStream.range(0, signal.limit())
                .mapToDouble(n -> Math.pow(value.applyAsDouble(n, (start + n) * MICROPHONES), 2))
                .sum();
    }

    private void playsAClipIn(String url) throws IOException {
        try (Browser browser = new Browser(Files.createTempDirectory(folder, "profile"))) {
            browser.resize(390, 1300);
            browser.open(url);
            eventually(() -> assertThat(browser.texts("#rows tr")).anyMatch(row -> row.matches(".*roof60°door.*Play")));
            browser.script("[...document.querySelectorAll('#rows a')].at(-1).click()");
            eventually(() -> assertThat(browser.script("return document.getElementById('player').duration > 5"))
                    .isEqualTo(true));
            assertThat(browser.script("return document.documentElement.scrollWidth"))
                    .isEqualTo(390L);
            browser.screenshot("events");
            assertThat(browser.complaints()).isEmpty();
        }
    }

    private HttpResponse<InputStream> get(String path, String token) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .header("Authorization", "Bearer " + token)
                .build();
        return http.send(request, HttpResponse.BodyHandlers.ofInputStream());
    }
}
