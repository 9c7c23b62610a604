package pelorus.tracker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.api.Settings;
import pelorus.api.station.Place;
import pelorus.api.station.Station;
import pelorus.fixtures.Loopback;
import pelorus.fixtures.Programs;
import pelorus.fixtures.Shared;
import pelorus.protocol.keys.StationKeys;
import pelorus.protocol.messages.PartWarnings;

class GpsdTest {
    private final Map<String, String> carried = new ConcurrentHashMap<>();

    @Test
    void aRealGpsdGivesThePlaceAndTheHeadingButNotTheCourse(@TempDir Path folder) throws Exception {
        Programs.require("gpsd");
        StringBuilder log = new StringBuilder();
        for (int second = 10; second < 60; second++) {
            log.append(sentence("GPRMC,1200" + second + ".00,A,4806.000,N,01130.000,W,5.0,200.0,010326,,,A"))
                    .append(sentence("GPGGA,1200" + second + ".00,4806.000,N,01130.000,W,1,08,0.9,545.4,M,46.9,M,,"))
                    .append(sentence("GPHDT,71.5,T"));
        }
        int port = Loopback.freePort();
        ProcessBuilder builder = new ProcessBuilder(
                        "/usr/bin/python3",
                        Programs.require("gpsfake").toString(),
                        "-q",
                        "-t",
                        "-c",
                        "0.02",
                        "-P",
                        "" + port,
                        Files.writeString(folder.resolve("a.nmea"), log).toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile());
        builder.environment().put("TMPDIR", folder.toString());
        Process gpsfake = builder.start();
        Settings settings = settings(port).with("station.side", "right");
        try (Gpsd gpsd = Gpsd.start(settings, new PartWarnings(carried, "gpsd"), Gpsd.GRACE)) {
            Station station = await().atMost(Duration.ofSeconds(40))
                    .until(() -> StationKeys.station(settings, gpsd.sensed()), Optional::isPresent)
                    .orElseThrow();
            assertThat(station.place()).isEqualTo(new Place(-11.5, 48.1, true));
            assertThat(station.azimuthsDeg(100)).containsExactly(171.5);
        } finally {
            gpsfake.descendants().forEach(ProcessHandle::destroyForcibly);
            gpsfake.destroyForcibly().waitFor();
        }
    }

    @Test
    @Tag("slow")
    void whatGpsdLacksIsNamedUntilItComes() throws Exception {
        String magnetic = Files.readString(Shared.path("field/gpsd-magnetic.jsonl"));
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Gpsd gpsd =
                        Gpsd.start(settings(server.getLocalPort()), new PartWarnings(carried, "gpsd"), Duration.ZERO);
                Socket client = server.accept()) {
            awaitWarnings(client, "{\"class\":\"DEVICES\",\"devices\":[]}", "no reports");
            awaitWarnings(client, "{\"class\":\"TPV\",\"mode\":1}", "no fix", "gives no true heading");
            awaitWarnings(client, magnetic, "a magnetic heading but no true heading");
            awaitWarnings(client, "{\"class\":\"ATT\",\"heading\":4}");
            assertThat(gpsd.sensed().headingDeg()).hasValue(4.0);
        }
    }

    @Test
    void theOffsetTurnsGpsdsHeadingAndNoOtherAxis() {
        Settings across = settings(1).with("station.axis.offset", "-90");
        StationKeys.Sensed sensed = new StationKeys.Sensed(Optional.of(new Place(11.5, 48.1, true)), Optional.of(4.0));

        assertThat(StationKeys.station(across, sensed).orElseThrow().axisDeg()).isEqualTo(274);
        assertThatThrownBy(() -> StationKeys.station(across.with("station.axis", "10"), sensed))
                .hasMessageContaining("station.axis = gpsd");
    }

    private void awaitWarnings(Socket client, String reports, String... words) {
        await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> {
            client.getOutputStream().write((reports + "\n").getBytes(UTF_8));
            assertThat(PartWarnings.of(carried).toList())
                    .zipSatisfy(
                            List.of(words),
                            (warning, word) -> assertThat(warning).contains(word));
        });
    }

    private static Settings settings(int port) {
        return new Settings(
                Map.of("station.position", "gpsd", "station.axis", "GPSD", "station.gpsd", "tcp://127.0.0.1:" + port));
    }

    private static String sentence(String body) {
        return String.format("$%s*%02X\r\n", body, body.chars().reduce(0, (sum, letter) -> sum ^ letter));
    }
}
