package pelorus.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pelorus.cli.Tools.pelorus;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.estimate.Bearing;
import pelorus.api.report.Detection;
import pelorus.api.space.Direction;
import pelorus.api.space.Vector3;
import pelorus.protocol.messages.DetectionJson;
import pelorus.support.json.Json;

/** Each command on arrays that are no line. */
class ShapesTest {
    private static final String RING = "--circle 4.63cm";
    private static final String SOLID = "0,0,0;5,0,0;0,5,0;0,0,5;4,4,4cm";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"auto", "map-dtft", "map-music", "map-pca", "aic", "mdl"})
    void everyMethodGivesEveryFieldOnASolid(String method) throws IOException {
        Path take = simulate("--source 220,-25up --snr 25 --points", SOLID);

        Bearing source = only(take, "--sources 1 --method", method, "--points", SOLID);

        Direction direction = source.direction().orElseThrow();
        assertThat(direction.azimuthDeg()).isCloseTo(220, within(0.5));
        assertThat(direction.elevationDeg()).isCloseTo(-25, within(0.5));
        assertThat(List.of(direction.azimuthStdDeg(), direction.elevationStdDeg(), source.stdDeg()))
                .allMatch(deg -> deg > 0 && deg < 1.5);
        // acos(cos 25° cos 220°), and −26 dB of which the band holds 6700 Hz of 8000.
        assertThat(source.angleDeg()).isCloseTo(133.97, within(0.5));
        assertThat(source.powerDb()).isCloseTo(-26.8, within(0.5));
        assertThat(source.snrDb()).isCloseTo(25, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "map-dtft", "map-music", "map-pca", "mdl"})
    void everyMethodCountsTwoEmittersOnACircle(String method) throws IOException {
        Path take = folder.resolve("radio.sigmf-meta");
        pelorus("simulate --circle 0.5 --sensors 9 --carrier 433e6 --angles 2,230 --snr 8 --signal noise", take)
                .succeeded();

        List<Bearing> sources =
                detection(take, "--max-sources 2 --method", method).estimate().sources();

        assertThat(sources.stream().mapToDouble(Bearing::bearingDeg).toArray())
                .containsExactly(new double[] {2, 230}, within(2.5));
    }

    @Test
    void turningOrShiftingThePointsTurnsTheDirection() throws IOException {
        Path take = simulate("--source 220,20up --points", "4,0;0,4;-4,0;0,-3cm");

        assertDirection(only(take, "--points", "104,50;100,54;96,50;100,47cm"), 220, 20);
        assertDirection(only(take, "--points", "0,4;-4,0;0,-4;3,0cm"), 310, 20);
        // Stood upright, with y as z. Its mirror image on the +y side is reported.
        Vector3 level = Vector3.towards(220, 20);
        Vector3 upright = new Vector3(level.x(), level.z(), level.y());
        assertDirection(
                only(take, "--points", "4,0,0;0,0,4;-4,0,0;0,0,-3cm"), upright.azimuthDeg(), upright.elevationDeg());
    }

    @Test
    void aLineGivenAsPointsGivesWhatPositionsGive() throws IOException {
        Path take = simulate("--angles 50,110 --positions", "0,0.04,0.11,0.15");

        assertThat(detection(take, "--points", "0,2;0.04,2;0.11,2;0.15,2")
                        .estimate()
                        .sources())
                .hasSize(2)
                .isEqualTo(detection(take, "--positions", "0,0.04,0.11,0.15")
                        .estimate()
                        .sources());
    }

    @Test
    void badShapesAreRefusedByName() throws IOException {
        Path take = simulate("--angles 50 --sensors 3", RING);

        pelorus("analyze", take, "--points 0,0;0.04,0;0,0").refused("Channels 0 and 2", "same position");
        pelorus("analyze", take, "--points 0,0;0.04,0").refused("2 positions", "3 channels");
        pelorus("analyze", take, "--points 0,0;1e9,0;0,1").refused("--points", "metres");
        pelorus("analyze", take, "--points 0,0;0.04,0;0,0.04 --spacing 0.04")
                .refused("--spacing", "--points", "Keep one");
        pelorus("analyze", take, "--spacing 0.04 --set zone.door=350:10").refused("zone.door", "line");
        pelorus("analyze", take, "--spacing 0.04 --set detect.ignore=200:250").refused("detect.ignore", "line");
        assertThat(detection(take, "--circle 46.3").warnings()).anyMatch(warning -> warning.contains("metres"));
    }

    @Test
    void zonesIgnoredSpansAndSectorsCrossZero() throws IOException {
        Path take = simulate("--angles 355,120", RING);

        assertThat(pelorus("analyze --frame all --csv", take, RING, "--set zone.door=350:10 --set zone.room=200:130")
                        .out())
                .containsPattern("warnings,azimuth_deg,elevation_deg,")
                .containsPattern(",door,,35[45]\\.")
                .containsPattern(",room,,1(19|20)\\.");
        assertDirection(only(take, RING, "--set detect.ignore=340:20"), 120, 0);
        assertDirection(only(take, RING, "--sector 300:60"), 355, 0);
        assertThat(only(take, RING, "--sector 300:60 --method map-music --sources 1")
                        .bearingDeg())
                .isCloseTo(355, within(3.0));
    }

    @Test
    void aStationGivesOneCompassBearing() throws IOException {
        Path take = simulate("--angles 250", RING);

        String event = pelorus(
                        "analyze --tracks --json", take, RING, "--set station.position.m=0,0 --set station.axis=30")
                .out();

        assertThat(Json.parse(event.lines().findFirst().orElseThrow())
                        .get("azimuths_deg")
                        .items())
                .singleElement()
                .satisfies(deg -> assertThat(deg.number().orElseThrow()).isCloseTo(140, within(1.0)));
        assertThat(pelorus("survey", RING, "--set station.position.m=0,0 --at", "0,-10=" + take)
                        .succeeded()
                        .out())
                .containsPattern("axis = (69\\.|70\\.)");
    }

    @Test
    void calibrationFromOneDirectionMendsAnother() throws IOException {
        String flawed = RING + " --gain-error 2 --phase-error 30";
        Path calibration = folder.resolve("ring.cal");
        pelorus(
                        "calibrate --azimuth 200 --elevation 15 --out",
                        calibration,
                        RING,
                        simulate("--source 200,15up", flawed))
                .succeeded();

        assertDirection(only(simulate("--source 310,40up", flawed), RING, "--calibration", calibration), 310, 40);
    }

    /** The channels lie in the order 0, 2, 1, 3, 5, 4, clockwise. */
    @Test
    void setupFindsTheOrderTheSenseAndZeroFromTwoSounds() throws IOException {
        String shuffled = "--points "
                + IntStream.of(0, 2, 1, 3, 5, 4)
                        .mapToObj(seat -> Vector3.towards(-60 * seat, 0).times(0.0463))
                        .map(point -> String.format(Locale.ROOT, "%.5f,%.5f", point.x(), point.y()))
                        .collect(Collectors.joining(";"));
        Path front = Files.move(
                simulate("--source 100,20up --reverb 0.3 --direct 6", shuffled), folder.resolve("front.wav"));
        Path left =
                Files.move(simulate("--source 170,10up --reverb 0.3 --direct 6", shuffled), folder.resolve("left.wav"));
        Path settings = folder.resolve("ring.properties");

        pelorus("setup --yes --device x --raw-channels 6 --out", settings, RING, front)
                .refused("--left");
        pelorus("setup --yes --device x --raw-channels 6 --out", settings, RING, front, "--left", left)
                .succeeded();

        assertThat(only(simulate("--angles 340", shuffled), "--config", settings)
                        .bearingDeg())
                .isCloseTo(240, within(3.0));
    }

    @Test
    void separationFollowsTheAzimuth() throws IOException {
        // The two are mirror images in x, so they have the same angle_deg.
        Path take = simulate("--duration 2 --source 60,700Hz --source 300,2300Hz", RING);

        pelorus(
                        "analyze",
                        take,
                        RING,
                        "--separate",
                        folder.resolve("out"),
                        "--plot",
                        folder.resolve("plot.svg"),
                        "--export",
                        folder.resolve("npy"))
                .succeeded();

        List<String> rows = Files.readAllLines(folder.resolve("out/tracks.csv"));
        assertThat(rows).hasSize(3).first().asString().endsWith("azimuth_deg");
        for (String row : rows.subList(1, 3)) {
            ByteBuffer wav = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("out/" + row.split(",")[1])))
                    .order(ByteOrder.LITTLE_ENDIAN);
            double ratioDb = toneDb(wav, 700) - toneDb(wav, 2300);
            assertThat(Double.parseDouble(row.split(",")[4]) < 180 ? ratioDb : -ratioDb)
                    .isGreaterThan(15);
        }
        assertThat(folder.resolve("plot.svg")).content().contains("azimuth", "The sensors");
        assertThat(folder.resolve("npy/azimuths_deg.npy")).exists();
    }

    @Test
    void evaluateAndBenchTakeARing() {
        assertThat(pelorus(
                                "evaluate --circle 0.3 --carrier 433e6 --angles 1,200 --scenes scene --snr 20 --runs 4 --methods auto,map-music --out",
                                folder)
                        .succeeded()
                        .out())
                .contains("Wrote");
        assertThat(pelorus("bench --sensors 6 --seconds 0.3 --json", RING)
                        .succeeded()
                        .out())
                .contains("\"sensors\":6");
    }

    /** Of the file's last second. */
    private static double toneDb(ByteBuffer wav, double hz) {
        double re = 0;
        double im = 0;
        for (int n = 0; n < 16_000; n++) {
            float sample = wav.getFloat(wav.limit() - Float.BYTES * (n + 1));
            re += sample * Math.cos(2 * Math.PI * hz * n / 16_000);
            im += sample * Math.sin(2 * Math.PI * hz * n / 16_000);
        }
        return 20 * Math.log10(Math.hypot(re, im));
    }

    /** A flat array sees an elevation near 0 only to second order. */
    private static void assertDirection(Bearing source, double azimuthDeg, double elevationDeg) {
        assertThat(source.bearingDeg()).isCloseTo(azimuthDeg, within(1.5));
        assertThat(source.direction().orElseThrow().elevationDeg())
                .isCloseTo(elevationDeg, within(elevationDeg == 0 ? 8.0 : 2.0));
    }

    private Path simulate(String scene, String array) {
        Path take = folder.resolve("take.wav");
        pelorus("simulate", take, scene.contains("--duration") ? scene : "--duration 1 " + scene, array)
                .succeeded();
        return take;
    }

    private static Bearing only(Path take, Object... options) throws IOException {
        List<Bearing> sources = detection(take, options).estimate().sources();
        assertThat(sources).hasSize(1);
        return sources.get(0);
    }

    private static Detection detection(Path take, Object... options) throws IOException {
        Object[] words = Stream.concat(Stream.of("analyze --frame all --json", take), Stream.of(options))
                .toArray();
        return DetectionJson.parse(pelorus(words).succeeded().out().getBytes(StandardCharsets.UTF_8));
    }
}
