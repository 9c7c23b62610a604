package pelorus.acquisition.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import pelorus.acquisition.Inputs;
import pelorus.api.BadInputException;
import pelorus.api.source.SampleSource;
import pelorus.fixtures.Heimdall;
import pelorus.fixtures.Server;

@Timeout(120)
class HeimdallTest {
    private static final float[] WANTED = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    private static final float[] UNWANTED = new float[24];

    @Test
    void onlySynchronisedDataFramesAreDeliveredAndTheRestCountAsLost() throws IOException {
        try (Server server = serving(
                        Heimdall.dummy(0, 2),
                        Heimdall.calibration(1, 2, UNWANTED),
                        Heimdall.data(2, 2, WANTED),
                        Heimdall.data(3, 2, UNWANTED).putInt(236, 0),
                        Heimdall.data(4, 2, UNWANTED).putInt(240, 0),
                        Heimdall.data(5, 2, UNWANTED).putInt(248, 1),
                        Heimdall.data(6, 2, UNWANTED).putInt(4, 2),
                        Heimdall.data(9, 2, WANTED).putInt(104, 0b10));
                SampleSource source = open(server)) {
            assertThat(source.format().rateHz()).isEqualTo(Heimdall.RATE_HZ);
            assertThat(source.format().carrierHz()).hasValue(433e6);
            assertThat(Inputs.take(source, 3)).isEqualTo(WANTED);
            assertThat(source.samplesLostBeforeLastRead()).isZero();
            // Three samples at 1.2 MHz are 2500 ns.
            assertThat(source.timeOfLastRead())
                    .hasValue(Instant.ofEpochMilli(Heimdall.START_MS + 2000).minusNanos(2500));
            assertThat(source.takeWarnings()).isEmpty();

            assertThat(Inputs.take(source, 3)).isEqualTo(WANTED);
            assertThat(source.samplesLostBeforeLastRead()).isEqualTo(6 * 3);
            assertThat(source.takeWarnings()).singleElement().asString().startsWith("channel 1 is clipped");
            assertThat(source.read(new float[4], 0, 1)).isEqualTo(SampleSource.END);
        }
    }

    @Test
    void aGapIsAsLongAsTheTimeStampsSay() throws IOException {
        // One calibration block of 0.1 s, less the three samples of the frame itself.
        try (Server server = serving(
                        Heimdall.data(0, 2, WANTED),
                        Heimdall.calibration(1, 2, UNWANTED),
                        Heimdall.data(2, 2, WANTED).putLong(72, Heimdall.START_MS + 100));
                SampleSource source = open(server)) {
            Inputs.take(source, 3);
            Inputs.take(source, 3);

            assertThat(source.samplesLostBeforeLastRead()).isEqualTo(120_000 - 3);
        }
    }

    @Test
    void aCloseReadsTheFrameThatIsOwedAndThenSaysGoodbye() throws Exception {
        CountDownLatch asked = new CountDownLatch(1);
        CompletableFuture<Integer> lastWord = new CompletableFuture<>();
        try (Server server = new Server(0, client -> {
            Heimdall.serve(
                    client, Heimdall.afterStale(Heimdall.data(0, 2, WANTED)).iterator());
            asked.countDown();
            LockSupport.parkNanos(Duration.ofMillis(300).toNanos());
            client.getOutputStream().write(Heimdall.data(1, 2, WANTED).array());
            lastWord.complete(client.getInputStream().read());
        })) {
            SampleSource source = open(server);
            Thread reader = new Thread(() -> catchThrowable(() -> Inputs.drain(source)));
            reader.start();
            asked.await();

            source.close();

            assertThat(lastWord.get()).isEqualTo('q');
            reader.join();
        }
    }

    @Test
    void retuningFailsTheReadSoThatTheSourceIsOpenedAnew() throws IOException {
        assertFails(
                "around 868000000 Hz",
                Heimdall.data(0, 2, WANTED),
                Heimdall.data(1, 2, WANTED).putLong(40, 868_000_000));
    }

    @Test
    void whatIsNoWholeFrameIsAFaultThatSaysWhy() throws IOException {
        assertFails("no Heimdall frame", Heimdall.data(0, 2, WANTED).putInt(0, 0));
        assertFails("within a frame", Heimdall.data(0, 2, WANTED).limit(1030));
        assertFails("4294967295 samples", Heimdall.data(0, 2, WANTED).putInt(64, -1));
    }

    @Test
    void theUsualFrameIsRefusedUnderTheUsualMemoryLimit() throws IOException {
        try (Server server = hangingUpAfter(Heimdall.data(0, 5, new float[10]).putInt(64, 1 << 20))) {
            assertThatThrownBy(() -> open(server))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("40 MB", "memory.limit", "krakensdr.properties");
        }
    }

    @Test
    void aReceiverThatNeverSynchronisesIsNamedAsSuch() throws IOException {
        Stream<ByteBuffer> endless = Stream.generate(() -> Heimdall.calibration(0, 2, UNWANTED));
        try (Server server = new Server(0, client -> Heimdall.serve(client, endless.iterator()))) {
            assertThatThrownBy(() -> new HeimdallSourceFactory()
                            .open(Inputs.settings("source.url=" + server.url(), "source.timeout=1.5s"), ""))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("only calibration or unsynchronised frames");
        }
    }

    private static void assertFails(String said, ByteBuffer... frames) throws IOException {
        try (Server server = hangingUpAfter(frames)) {
            assertThatThrownBy(() -> Inputs.drain(open(server)))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining(said);
        }
    }

    /** It waits for no further request, so a client that is owed more does not wait either. */
    private static Server hangingUpAfter(ByteBuffer... frames) throws IOException {
        return new Server(0, client -> {
            for (ByteBuffer frame : Heimdall.afterStale(frames)) {
                if (client.getInputStream().read(new byte[64]) > 0) {
                    client.getOutputStream().write(frame.array(), 0, frame.limit());
                }
            }
        });
    }

    private static Server serving(ByteBuffer... frames) throws IOException {
        return new Server(
                0, client -> Heimdall.serve(client, Heimdall.afterStale(frames).iterator()));
    }

    private static SampleSource open(Server server) throws IOException {
        return new HeimdallSourceFactory()
                .open(Inputs.settings("source.url=" + server.url(), "source.timeout=60s"), "");
    }
}
