package pelorus.itests.frontend;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.fixtures.Mosquitto;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;

class KernelChoiceIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aGatewayFindsTheSourceAndTheDeadChannelWithOrWithoutTheVectorModule(boolean module) throws Exception {
        try (Mosquitto broker = new Mosquitto(folder).start();
                Subscriber heard = new Subscriber(broker.url());
                Pelorus gateway = start(module, broker)) {
            JsonNode detection = heard.awaitCount("detections", 1).get(0);
            JsonNode status = heard.awaitLatest("status", message -> message.findValue("kernel") != null);
            JsonNode health = heard.awaitLatest(
                    "health", message -> message.path("channels").size() == 5);

            assertThat(status.findValue("kernel").asText()).isEqualTo(module ? kernelOffline("") : "plain");
            assertThat(detection.get("count").asInt()).isOne();
            assertThat(detection.at("/sources/0/angle_deg").asDouble()).isCloseTo(60, within(0.2));
            assertThat(detection.get("warnings")).map(JsonNode::asText).containsExactly("channel 2 is silent");
            assertThat(health.at("/channels/2/state").asText()).isEqualTo("silent");
            assertThat(gateway.err()).doesNotContain("failed to load");
        }
    }

    @Test
    void withoutTheOptimisingCompilerTheKernelIsPlain() throws Exception {
        assertThat(kernelOffline("-XX:+TieredCompilation -XX:CICompilerCount=2 -XX:TieredStopAtLevel=1"))
                .isEqualTo("plain");
    }

    private String kernelOffline(String javaOptions) throws Exception {
        Object[] args = "bench --json --seconds 0.01 --sensors 2 --spacing-wavelengths 0.5 --frame 64".split(" ");
        try (Pelorus bench = Pelorus.start(folder, Map.of("JAVA_OPTS", javaOptions), args)) {
            assertThat(bench.exitCode()).as(bench.err()).isZero();
            return bench.jsonLines().get(0).get("kernel").asText();
        }
    }

    private Pelorus start(boolean module, Mosquitto broker) throws Exception {
        Files.write(folder.resolve("tone.cf32"), toneFrom60DegreesWithChannel2Dead());
        Files.writeString(folder.resolve("gateway.properties"), """
                source.path = tone.cf32
                source.raw = cf32_le
                source.raw.channels = 5
                source.rate = 16000
                source.loop = true
                array.spacing.wavelengths = 0.5
                console.enabled = false
                mqtt.health.interval = 1s
                mqtt.url =\s""" + broker.url());
        if (module) {
            return Pelorus.start(
                    folder, Map.of("JAVA_OPTS", ""), "run", "--config", "gateway.properties", "--data", "data");
        }
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = Pelorus.HOME + "/lib/*:" + Pelorus.HOME + "/bundles/*";
        return new Pelorus(
                folder,
                Map.of(),
                List.of(
                        java,
                        "-Dpelorus.home=" + Pelorus.HOME,
                        "-cp",
                        classPath,
                        "pelorus.cli.Main",
                        "run",
                        "--config",
                        "gateway.properties",
                        "--data",
                        "data"));
    }

    /** At half-wave spacing, 60 degrees is a quarter turn from one sensor to the next. */
    private static byte[] toneFrom60DegreesWithChannel2Dead() {
        Random noise = new Random(1);
        ByteBuffer samples = ByteBuffer.allocate(4096 * 5 * 2 * Float.BYTES).order(LITTLE_ENDIAN);
        for (int n = 0; n < 4096; n++) {
            for (int channel = 0; channel < 5; channel++) {
                double gain = channel == 2 ? 0 : 0.1;
                double rad = 0.3 * n + Math.PI / 2 * channel;
                samples.putFloat((float) (gain * (Math.cos(rad) + 0.1 * noise.nextGaussian())));
                samples.putFloat((float) (gain * (Math.sin(rad) + 0.1 * noise.nextGaussian())));
            }
        }
        return samples.array();
    }
}
