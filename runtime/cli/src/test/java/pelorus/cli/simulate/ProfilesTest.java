package pelorus.cli.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.space.Vector3;
import pelorus.fixtures.Heimdall;
import pelorus.fixtures.Server;
import pelorus.fixtures.Shared;
import pelorus.protocol.messages.DetectionJson;
import pelorus.simulator.PaperScene;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** Each profile, on a simulation of its array as the makers and users of that array describe it. */
class ProfilesTest {
    private static final Path PROFILES = Shared.root().resolve("config/profiles");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "respeaker-linear | --positions=0,0.0499,0.0997,0.1496,1,2,3,4 --dead 4,5,6,7",
                "ps3-eye | --positions=-0.03,0.01,-0.01,0.03",
                "kinect | --positions=-0.113,0.036,0.076,0.113",
                "hydrophone-line | --spacing 0.25 --speed 1500 --rate 48000"
            })
    void aSoundProfileFindsASourceOnItsArray(String profile, String array) throws IOException {
        Path take = folder.resolve("take.wav");
        Invocation.of("simulate " + take + " --angles 55 --duration 1 " + array);

        assertThat(Invocation.anglesDeg(take + config(profile)))
                .isNotEmpty()
                .allSatisfy(angles -> assertThat(angles).containsExactly(new double[] {55}, within(1.0)));
    }

    /** The points are those that ODAS and Acoular publish, in mm. The azimuth is counted from the profile's own 0. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "respeaker-usb | 5,5;-32,0;0,-32;32,0;0,32;9,9mm --dead 5 | 70",
                "respeaker-6mic | -23.2,40.1;-46.3,0;-23.2,-40.1;23.2,-40.1;46.3,0;23.2,40.1;5,5;9,9mm --dead 6,7 | 130",
                "uma-8 | 0,0;0,43;37,21;37,-21;0,-43;-37,-21;-37,21;9,9mm --dead 7 | 250",
                "uma-16 | 21,-63;63,-63;21,-21;63,-21;21,21;63,21;21,63;63,63;-63,63;-21,63;-63,21;-21,21;-63,-21;-21,-21;-63,-63;-21,-63mm | 250",
                "matrix-voice | 0,0;-38.1,3.6;-21,32;12,36.4;35.9,13.3;32.8,-19.8;5,-38;-26.6,-27.6mm | 250"
            })
    void aProfileOfARingOrAPlateFindsASourceOnItsArray(String profile, String points, double azimuthDeg)
            throws IOException {
        Path take = folder.resolve("take.wav");
        Invocation.of("simulate " + take + " --source 250,30up --duration 0.5 --points=" + points);

        JsonValue frame = Json.parse(Invocation.of("analyze --json --frame all " + take + config(profile))
                .out());

        assertThat(frame.get("sources").items()).singleElement().satisfies(source -> {
            assertThat(source.get("direction").get("azimuth_deg").number().orElseThrow())
                    .isCloseTo(azimuthDeg, within(1.0));
            assertThat(source.get("direction").get("elevation_deg").number().orElseThrow())
                    .isCloseTo(30, within(3.0));
        });
    }

    /** On the circle, Kraken's own steering vectors put antenna m at r (cos 72m°, −sin 72m°). */
    @ParameterizedTest
    @ValueSource(strings = {"krakensdr", "krakensdr-circle"})
    void aKrakenProfileTakesAFrameOfTheUsualSize(String profile) throws IOException {
        double perMetre = Heimdall.CARRIER_HZ / PaperScene.CARRIER_HZ;
        PaperScene scene = new PaperScene().sensors(5, 0.3 * perMetre);
        if (profile.endsWith("circle")) {
            scene.pointsWavelengths(IntStream.range(0, 5)
                    .mapToObj(m -> Vector3.towards(-72 * m, 0).times(0.25 * perMetre))
                    .toList());
        }
        float[] samples = scene.bins(1 << 20)
                .anglesDeg(55)
                .signal(PaperScene.Signal.NOISE)
                .snrDb(10)
                .draw(1)
                .samples();
        List<ByteBuffer> frames = Heimdall.afterStale(Heimdall.data(0, 5, samples));

        try (Server heimdall = new Server(0, client -> Heimdall.serve(client, frames.iterator()))) {
            Invocation analysis = Invocation.of("analyze --json --set source.url=" + heimdall.url() + config(profile));

            assertThat(analysis.out().lines())
                    .hasSize(4)
                    .allSatisfy(line -> assertThat(DetectionJson.parse(line.getBytes(UTF_8))
                                    .estimate()
                                    .sources())
                            .singleElement()
                            .satisfies(source -> assertThat(source.bearingDeg()).isCloseTo(55, within(0.2))));
        }
    }

    @Test
    void noProfileGoesUntried() throws IOException {
        try (Stream<Path> files = Files.list(PROFILES)) {
            assertThat(files.map(file -> file.getFileName().toString().replace(".properties", "")))
                    .containsExactlyInAnyOrder(
                            "respeaker-linear",
                            "ps3-eye",
                            "kinect",
                            "hydrophone-line",
                            "krakensdr",
                            "krakensdr-circle",
                            "respeaker-usb",
                            "respeaker-6mic",
                            "uma-8",
                            "uma-16",
                            "matrix-voice");
        }
    }

    private String config(String profile) throws IOException {
        return " --config " + Files.copy(PROFILES.resolve(profile + ".properties"), folder.resolve("profile"));
    }
}
