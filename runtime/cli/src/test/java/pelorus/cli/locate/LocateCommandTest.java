package pelorus.cli.locate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static pelorus.cli.Tools.pelorus;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.cli.Tools;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** Two arrays 100 m apart face north. A degree at 48.1 degrees north is 111,192 m of latitude and 74,481 m of longitude. */
class LocateCommandTest {
    @TempDir
    Path folder;

    @Test
    void twoStationsTellTwoSoundsApartAndOtherProgramsReadTheMap() throws Exception {
        // A low sound at (30, 60) m and a high one at (70, 40) m.
        Path west = tracks("west", "48.1,11.5", 63.435, 29.745);
        Path east = tracks("east", "48.1,11.5013426", 139.399, 126.870);
        Path map = folder.resolve("site.geojson");
        try (DatagramSocket tak = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            List<String> lines = pelorus(
                            "locate --json",
                            west,
                            east,
                            "--geojson",
                            map,
                            "--cot udp://127.0.0.1:" + tak.getLocalPort())
                    .succeeded()
                    .out()
                    .lines()
                    .toList();
            List<List<Long>> ends = new ArrayList<>();
            for (String line : lines) {
                JsonValue fix = Json.parse(line);
                assertThat(fix.get("ambiguous").flag()).hasValue(false);
                if (line.contains("\"end\"")) {
                    ends.add(List.of(
                            Math.round((fix.get("lon").number().orElseThrow() - 11.5) * 74_481),
                            Math.round((fix.get("lat").number().orElseThrow() - 48.1) * 111_192)));
                }
            }
            assertThat(ends)
                    .hasSize(2)
                    .anyMatch(end -> Math.hypot(end.get(0) - 30, end.get(1) - 60) < 3)
                    .anyMatch(end -> Math.hypot(end.get(0) - 70, end.get(1) - 40) < 3);
            DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
            tak.setSoTimeout(30_000);
            tak.receive(packet);
            String xml = new String(packet.getData(), 0, packet.getLength(), UTF_8);
            assertThat(xml)
                    .endsWith("</event>")
                    .containsPattern(
                            "<point lat=\"48\\.100[35]\\d*\" lon=\"11\\.500\\d*\" hae=\"9999999\" ce=\"\\d\\.\\d+\"");
            assertThat(DocumentBuilderFactory.newInstance()
                            .newDocumentBuilder()
                            .parse(new ByteArrayInputStream(xml.getBytes(UTF_8)))
                            .getDocumentElement()
                            .getAttribute("type"))
                    .isEqualTo("a-u-G");
        }
        assertThat(Tools.program("ogrinfo", folder, "-al", map).succeeded().out())
                .contains("POINT (11.5 48.1)", "POLYGON ((11.50", "kind (String) = trail");
        assertThat(Files.readString(west)).contains("\"azimuths_deg\":[26.", "\"side\":\"left\"");
    }

    private Path tracks(String name, String position, double lowDeg, double highDeg) throws IOException {
        Path take = folder.resolve(name + ".wav");
        pelorus(
                        "simulate",
                        take,
                        "--duration 4 --source " + lowDeg + ",1500:3000Hz --source " + highDeg + ",4500:7000Hz")
                .succeeded();
        return Files.writeString(
                folder.resolve(name + ".jsonl"),
                pelorus(
                                "analyze --tracks --json --spacing 4cm",
                                take,
                                "--set station.axis=90 --set station.side=left --set station.position=" + position)
                        .succeeded()
                        .out());
    }

    @Test
    void aSurveyFindsTheAxisOrSaysThatItCannot() {
        String station = "survey --set station.position.m=10,10 ";
        Path take = folder.resolve("take.wav");
        pelorus("simulate", take, "--angles 70 --duration 1").succeeded();
        assertThat(pelorus(station + "--spacing 4cm --at 60,10=20 --at", List.of("10,60=" + take))
                        .succeeded()
                        .out())
                .contains("station.axis = 70.0", "std = 0.7");
        assertThat(pelorus(station + "--at 10,60=30 --set station.side=right")
                        .succeeded()
                        .out())
                .contains("station.axis = 330.0");
        pelorus(station + "--at 10,60=30").refused("330", "30", "another direction");
        pelorus("analyze --tracks --spacing 4cm --set station.axis=3", take).refused("station.position");
    }
}
