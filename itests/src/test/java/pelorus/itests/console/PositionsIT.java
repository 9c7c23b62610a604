package pelorus.itests.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pelorus.itests.console.Browser.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpServer;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.fixtures.Loopback;
import pelorus.fixtures.Mosquitto;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;
import pelorus.itests.mqtt.Schemas;

/** From sound to a map: three gateways on a site of 100 m, which do not know their side, through Mosquitto. */
class PositionsIT {
    private static final double[][] SOURCES_M = {{-18, 15}, {18, 15}};
    private static final double[][] STATIONS_M_AND_AXIS = {{0, 55, 270}, {48, -28, 30}, {-48, -28, 330}};

    /** Metres in a degree of longitude and of latitude, at 48.1 degrees north. */
    private static final double[] DEGREE_M = {74_481, 111_192};

    @TempDir
    Path folder;

    private final List<Pelorus> running = new ArrayList<>();
    private final int consolePort = Loopback.freePort();
    private final int krakenPort = Loopback.freePort();

    @AfterEach
    void stop() {
        running.forEach(Pelorus::close);
    }

    @Test
    void twoNoisesAtOnceBecomeTwoFixesOnThePlanAndOutlastASwap() throws Exception {
        List<String> tilesAsked = new CopyOnWriteArrayList<>();
        HttpServer tiles = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        tiles.createContext("/", exchange -> {
            tilesAsked.add(exchange.getRequestURI().getPath());
            exchange.sendResponseHeaders(200, 0);
            ImageIO.write(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB), "png", exchange.getResponseBody());
            exchange.close();
        });
        tiles.start();
        try (Mosquitto broker = new Mosquitto(folder).start();
                Subscriber heard = new Subscriber(broker.url())) {
            start(
                    0,
                    broker,
                    "locator.enabled=true",
                    "console.port=" + consolePort,
                    "console.kraken.port=" + krakenPort,
                    "console.tiles=http://127.0.0.1:" + tiles.getAddress().getPort() + "/{z}/{x}/{y}.png");
            start(1, broker, "console.enabled=false");
            start(2, broker, "console.enabled=false");
            long lastId = awaitBothFixes(heard, 0);
            Schemas.check("fix", heard.on("fixes"));
            Schemas.check("track", heard.on("tracks"));
            showsThePlan();
            // Tiles count from 180 degrees west and 85 north: this site is at 0.53194 and 0.34720 of the world.
            assertThat(tilesAsked).isNotEmpty().allSatisfy(path -> {
                double[] zxy = Stream.of(path.substring(1).split("[/.]"))
                        .limit(3)
                        .mapToDouble(Double::parseDouble)
                        .toArray();
                assertThat(new double[] {zxy[1] / Math.pow(2, zxy[0]), zxy[2] / Math.pow(2, zxy[0])})
                        .containsExactly(new double[] {0.53194, 0.34720}, within(1e-4));
            });
            answersAsAKraken();
            namesAWrongClockAndTheKrakensMirrorInHealth(broker, heard);
            Pelorus swap = Pelorus.run(
                    folder,
                    "bundle",
                    "install",
                    Pelorus.HOME.resolve("bundles/pelorus-locator.jar"),
                    "--data",
                    folder.resolve("g0"));
            assertThat(swap.exitCode()).as(swap.err()).isZero();
            awaitBothFixes(heard, lastId);
        } finally {
            tiles.stop(0);
        }
    }

    /** Returns the higher id. */
    private long awaitBothFixes(Subscriber heard, long afterId) {
        Map<Long, JsonNode> living = new TreeMap<>();
        eventually(() -> {
            heard.on("g0/fixes").forEach(fix -> living.put(fix.get("fix").asLong(), fix));
            living.values().removeIf(fix -> fix.get("event").asText().equals("end"));
            assertThat(living.values())
                    .as(running.get(0).err())
                    .hasSize(2)
                    .allMatch(fix ->
                            fix.get("tracks").size() == 3 && fix.get("fix").asLong() > afterId);
        });
        for (double[] source : SOURCES_M) {
            double missM = living.values().stream()
                    .mapToDouble(fix -> Math.hypot(
                            (fix.get("lon").asDouble() - 11.5) * DEGREE_M[0] - source[0],
                            (fix.get("lat").asDouble() - 48.1) * DEGREE_M[1] - source[1]))
                    .min()
                    .orElseThrow();
            System.out.println("A fix misses by " + missM + " m");
            assertThat(missM).isLessThan(3);
        }
        return Collections.max(living.keySet());
    }

    /** A fourth station repeats an event of another, with a clock that is a day ahead. */
    private void namesAWrongClockAndTheKrakensMirrorInHealth(Mosquitto broker, Subscriber heard) throws IOException {
        ObjectNode event = heard.on("g1/tracks").get(0).deepCopy();
        eventually(() -> {
            event.put("gateway", "g3")
                    .put("time", Instant.now().plus(Duration.ofDays(1)).toString());
            heard.client().publish("pelorus/g3/tracks", event.toString().getBytes(UTF_8), 0, false);
            assertThat(heard.on("g0/health").toString()).contains("g3\\\" is 24 h ahead", "Set station.side");
        });
        assertThat(Files.readString(folder.resolve("mosquitto-" + broker.port() + ".log")))
                .as("the locator makes no connection of its own")
                .contains(" as pelorus-g0 ")
                .doesNotContain(" as pelorus-cli-");
    }

    private void showsThePlan() throws IOException {
        try (Browser browser = new Browser(folder.resolve("profile"))) {
            browser.resize(1100, 860);
            browser.open("http://127.0.0.1:" + consolePort + "/plan.html");
            eventually(() -> assertThat(browser.texts("#note").get(0)).startsWith("Stations: 3. Fixes: 2."));
            assertThat(browser.texts("#fixes tr"))
                    .hasSize(2)
                    .allMatch(row -> row.contains("11.") && row.contains("g2"));
            // The colours of fixes, which nothing else is drawn in.
            assertThat(
                            browser.script(
                                    "const c = document.getElementById('plan'); return new Uint32Array(c.getContext('2d')"
                                            + ".getImageData(0, 0, c.width, c.height).data.buffer).some(p => [0xff47b3ff, 0xffb67eff, 0xff5fe3a5, 0xffffa2c9].includes(p))"))
                    .isEqualTo(true);
            browser.screenshot("plan");
            assertThat(browser.complaints()).isEmpty();
        }
    }

    /** The sources lie at 204.2 and 155.8 degrees from this station, which faces south. */
    private void answersAsAKraken() throws IOException {
        String csv = new String(
                URI.create("http://127.0.0.1:" + krakenPort + "/DOA_value.html")
                        .toURL()
                        .openStream()
                        .readAllBytes(),
                UTF_8);
        String[] fields = csv.split(", ");
        assertThat(fields).hasSize(377);
        assertThat(csv).endsWith(" \n").contains("ULA, 0, g0, 48.100495, 11.500000, 180.0, 180.0, GPS, R, R, R, R, ");
        assertThat(Integer.parseInt(fields[1])).isIn(24, 336);
        assertThat(Double.parseDouble(fields[17 + 336])).isGreaterThan(10 + Double.parseDouble(fields[17 + 290]));
        assertThat(new String(
                        URI.create("http://127.0.0.1:" + krakenPort + "/doa.xml")
                                .toURL()
                                .openStream()
                                .readAllBytes(),
                        UTF_8))
                .containsPattern(
                        "<HEADING>180.0</HEADING></LOCATION><DOA>(24|336)</DOA><PWR>\\d+\\.\\d</PWR><CONF>[1-9]\\d+</CONF></DATA>");
    }

    private void start(int index, Mosquitto broker, String... further) throws IOException {
        double[] station = STATIONS_M_AND_AXIS[index];
        String angles = Stream.of(SOURCES_M)
                .map(source -> ""
                        + Math.abs(Math.IEEEremainder(
                                Math.toDegrees(Math.atan2(source[0] - station[0], source[1] - station[1])) - station[2],
                                360)))
                .collect(Collectors.joining(","));
        Pelorus.run(folder, "simulate", index + ".wav", "--angles", angles, "--duration", "2", "--seed", index);
        List<Object> words = new ArrayList<>(
                List.of("run", index + ".wav", "--spacing", "4cm", "--loop", "--data", folder.resolve("g" + index)));
        Stream.concat(
                        Stream.of(further),
                        Stream.of(
                                "gateway.id=g" + index,
                                "mqtt.url=" + broker.url(),
                                "station.axis=" + station[2],
                                "station.position=" + (48.1 + station[1] / DEGREE_M[1]) + ","
                                        + (11.5 + station[0] / DEGREE_M[0])))
                .forEach(setting -> words.addAll(List.of("--set", setting)));
        running.add(Pelorus.start(folder, words.toArray()));
    }
}
