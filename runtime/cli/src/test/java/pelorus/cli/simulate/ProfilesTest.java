package pelorus.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.fixtures.Heimdall;
import pelorus.fixtures.Server;
import pelorus.fixtures.Shared;
import pelorus.simulator.PaperScene;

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

    @Test
    void theKrakenProfileTakesAFrameOfTheUsualSize() throws IOException {
        PaperScene scene = new PaperScene().sensors(5, 0.3 * Heimdall.CARRIER_HZ / PaperScene.CARRIER_HZ);
        float[] samples = scene.bins(1 << 20)
                .anglesDeg(55)
                .signal(PaperScene.Signal.NOISE)
                .snrDb(10)
                .draw(1)
                .samples();
        List<ByteBuffer> frames = Heimdall.afterStale(Heimdall.data(0, 5, samples));

        try (Server heimdall = new Server(0, client -> Heimdall.serve(client, frames.iterator()))) {
            assertThat(Invocation.anglesDeg("--set source.url=" + heimdall.url() + config("krakensdr")))
                    .hasSize(4)
                    .allSatisfy(angles -> assertThat(angles).containsExactly(new double[] {55}, within(0.2)));
        }
    }

    @Test
    void noProfileGoesUntried() throws IOException {
        try (Stream<Path> files = Files.list(PROFILES)) {
            assertThat(files.map(file -> file.getFileName().toString().replace(".properties", "")))
                    .containsExactlyInAnyOrder("respeaker-linear", "ps3-eye", "kinect", "hydrophone-line", "krakensdr");
        }
    }

    private String config(String profile) throws IOException {
        return " --config " + Files.copy(PROFILES.resolve(profile + ".properties"), folder.resolve("profile"));
    }
}
