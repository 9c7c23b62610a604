package pelorus.itests.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.fixtures.Mosquitto;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;

/** Release 1, which needed least, asked for 4 MB for 8 microphones when it refused a smaller limit. */
class ReleasedLimitsIT {
    @TempDir
    Path folder;

    @Test
    void aLimitThatServedStartsTheGatewayWithAWarningAndOneThatNeverDidIsRefused() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder).start();
                Subscriber heard = new Subscriber(broker.url())) {
            Pelorus served = run(broker, 8, "--spacing=0.04", "--set=memory.limit=4MB");

            assertThat(served.exitCode()).as(served::err).isZero();
            assertThat(heard.awaitCount("detections", 1).get(0).path("seq").asInt())
                    .isZero();
            assertThat(served.err()).contains("memory.limit is 4 MB, but these settings need");

            Pelorus never = run(broker, 8, "--spacing=0.04", "--set=memory.limit=256kB");

            assertThat(never.exitCode()).as(never::err).isEqualTo(2);
            assertThat(never.err()).contains("memory.limit is 256 kB");
        }
    }

    /** The limit is under half of what this long line needs, which is within the growth that a gateway forgives. */
    @Test
    void aGatewayThatHasOutgrownItsHeapTooGetsItAtTheNextStart() throws Exception {
        Random random = new Random(1);
        String positions = IntStream.range(0, 64)
                .mapToObj(sensor -> Double.toString(0.04 * sensor + 0.02 * random.nextDouble()))
                .collect(Collectors.joining(",", "--positions=", ""));
        Object[] array = {positions, "--set=frontend.band=100:21600", "--frame=0.064s", "--set=memory.limit=25MB"};
        try (Mosquitto broker = new Mosquitto(folder).start();
                Subscriber heard = new Subscriber(broker.url())) {
            Pelorus first = run(broker, 64, array);
            assertThat(first.exitCode()).as(first::err).isEqualTo(75);

            Pelorus second = run(broker, 64, array);
            assertThat(second.exitCode()).as(second::err).isZero();
            assertThat(heard.awaitCount("detections", 1)).isNotEmpty();
        }
    }

    /** On 0.064 s of noise at 48 kHz, or a quarter of a second for 8 microphones. */
    private Pelorus run(Mosquitto broker, int channels, Object... options) throws IOException {
        byte[] noise = new byte[3072 * Math.max(32, channels) * Short.BYTES];
        new Random(1).nextBytes(noise);
        Files.write(folder.resolve("noise.raw"), noise);
        String command =
                "run noise.raw --raw=ri16_le --rate=48000 --data=data --set=console.enabled=false --raw-channels="
                        + channels + " --set=mqtt.url=" + broker.url();
        return Pelorus.run(
                folder,
                Stream.of(command.split(" "), options).flatMap(Arrays::stream).toArray());
    }
}
