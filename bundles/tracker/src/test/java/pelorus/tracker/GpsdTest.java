package pelorus.tracker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.api.Settings;
import pelorus.api.station.Place;
import pelorus.api.station.Station;
import pelorus.fixtures.Loopback;
import pelorus.fixtures.Programs;
import pelorus.protocol.keys.StationKeys;

class GpsdTest {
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
        Settings settings =
                new Settings(Map.of("station.position", "gpsd", "station.axis", "GPSD", "station.side", "right"));
        try (Gpsd gpsd = Gpsd.start(InetSocketAddress.createUnresolved("127.0.0.1", port))) {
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

    private static String sentence(String body) {
        return String.format("$%s*%02X\r\n", body, body.chars().reduce(0, (sum, letter) -> sum ^ letter));
    }
}
