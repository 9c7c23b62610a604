package pelorus.itests.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pelorus.itests.console.Browser.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.fixtures.Loopback;
import pelorus.fixtures.Mosquitto;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;
import pelorus.itests.mqtt.Schemas;

/** Two gateways with rings, through Mosquitto. One source lies on each side of the line between them. */
class RingIT {
    private static final double[][] SOURCES_M = {{-8, 25}, {12, -30}};
    private static final double[][] STATIONS_M_AND_AXIS = {{-30, 0, 90}, {30, 0, 200}};
    /** Each station hears a source in the same band, by which the locator pairs them. */
    private static final String[] BANDS = {"400:2500Hz", "2000:6500Hz"};

    @TempDir
    Path folder;

    private final int consolePort = Loopback.freePort();

    @Test
    void twoRingsPlaceTwoSourcesAndOutlastASwapOfEachStage() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder).start();
                Subscriber heard = new Subscriber(broker.url());
                Pelorus first = start(
                        0,
                        broker,
                        "locator.enabled=true",
                        "console.port=" + consolePort,
                        "zone.door=330:20",
                        "mqtt.homeassistant=true");
                Pelorus second = start(1, broker, "console.enabled=false")) {
            heard.awaitCount("g1/tracks", 4);
            eventually(() -> assertThat(heard.on("g0/fixes").stream()
                            .map(fix -> fix.get("fix").asLong())
                            .distinct())
                    .as(first.err() + second.err())
                    .hasSize(2));
            showsTheWholeCircle();
            for (String stage : List.of("acquisition", "frontend", "estimator", "tracker", "mqtt")) {
                Pelorus swap = Pelorus.run(
                        folder,
                        "bundle",
                        "install",
                        Pelorus.HOME.resolve("bundles/pelorus-" + stage + ".jar"),
                        "--data",
                        folder.resolve("g0"));
                assertThat(swap.exitCode()).as(swap.err()).isZero();
            }
            List<JsonNode> detections =
                    heard.awaitCount("g0/detections", heard.on("g0/detections").size() + 4);

            List<Long> seqs = detections.stream()
                    .map(frame -> frame.get("seq").asLong())
                    .distinct()
                    .toList();
            assertThat(seqs).isEqualTo(LongStream.range(0, seqs.size()).boxed().toList());
            assertThat(heard.on("g0/tracks"))
                    .allMatch(event -> event.get("track").asLong() <= 2
                            && event.get("azimuths_deg").size() == 1);
            assertThat(heard.on("fixes"))
                    .allSatisfy(fix -> assertThat(Stream.of(SOURCES_M)
                                    .mapToDouble(source -> Math.hypot(
                                            fix.get("x_m").asDouble() - source[0],
                                            fix.get("y_m").asDouble() - source[1]))
                                    .min()
                                    .orElseThrow())
                            .isLessThan(3));
            assertThat(heard.awaitLatest(
                                    "g0/summary",
                                    summary -> summary.get("presence").asBoolean())
                            .get("azimuth_deg")
                            .asDouble())
                    .satisfiesAnyOf(
                            deg -> assertThat(deg).isCloseTo(azimuthDeg(0, 0), within(2.0)),
                            deg -> assertThat(deg).isCloseTo(azimuthDeg(0, 1), within(2.0)));
            Schemas.check("detection", detections);
            Schemas.check("track", heard.on("tracks"));
            Schemas.check("status", heard.on("status"));
            Schemas.check("summary", heard.on("summary"));
        }
    }

    private void showsTheWholeCircle() throws IOException {
        try (Browser browser = new Browser(folder.resolve("profile"))) {
            browser.resize(1280, 900);
            browser.open("http://127.0.0.1:" + consolePort + "/");
            eventually(() -> assertThat(browser.texts("#tracks b").stream()
                            .mapToDouble(text -> Double.parseDouble(text.replace("°", "")))
                            .sorted()
                            .toArray())
                    .containsExactly(new double[] {azimuthDeg(0, 0), azimuthDeg(0, 1)}, within(1.5)));
            // The second source is at 324°, so a track's colour stands in the dial's lower right quarter.
            assertThat(
                            browser.script(
                                    "const c = document.getElementById('dial'); return new Uint32Array(c.getContext('2d')"
                                            + ".getImageData(c.width / 2 + 20, c.height / 2 + 20, c.width / 2, c.height / 2).data.buffer).some(p => [0xff47b3ff, 0xffb67eff].includes(p))"))
                    .isEqualTo(true);
            browser.screenshot("ring");
            assertThat(browser.complaints()).isEmpty();
        }
    }

    /** Counter-clockwise from +x, whose compass bearing is the station's axis. */
    private static double azimuthDeg(int station, int source) {
        double[] own = STATIONS_M_AND_AXIS[station];
        return (own[2] - Math.toDegrees(Math.atan2(SOURCES_M[source][0] - own[0], SOURCES_M[source][1] - own[1])) + 360)
                % 360;
    }

    private Pelorus start(int index, Mosquitto broker, String... further) throws IOException {
        double[] station = STATIONS_M_AND_AXIS[index];
        Pelorus.run(
                folder,
                "simulate",
                index + ".wav",
                "--circle",
                "4.63cm",
                "--duration",
                "2",
                "--seed",
                index,
                "--source",
                azimuthDeg(index, 0) + "," + BANDS[0],
                "--source",
                azimuthDeg(index, 1) + "," + BANDS[1]);
        List<Object> words = new ArrayList<>(
                List.of("run", index + ".wav", "--circle", "4.63cm", "--loop", "--data", folder.resolve("g" + index)));
        Stream.concat(
                        Stream.of(further),
                        Stream.of(
                                "gateway.id=g" + index,
                                "mqtt.url=" + broker.url(),
                                "station.axis=" + station[2],
                                "station.position.m=" + station[0] + "," + station[1]))
                .forEach(setting -> words.addAll(List.of("--set", setting)));
        return Pelorus.start(folder, words.toArray());
    }
}
