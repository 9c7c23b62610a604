package pelorus.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.api.Settings;
import pelorus.api.audio.SampleFrame;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.Setup;
import pelorus.api.report.TrackEvent;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.frontend.plan.Plan;
import pelorus.protocol.heard.HeardFiles;
import pelorus.protocol.messages.PartWarnings;

/** A tone from broadside, which every sensor hears alike, and tracks that are given rather than found. */
class AudioRecorderTest {
    private static final int FRAME = 4000;
    private static final StreamFormat FORMAT = new StreamFormat(4, 16_000, false, Delivery.LIVE);

    @TempDir
    Path data;

    private final Map<String, String> carried = new ConcurrentHashMap<>();
    private Settings settings = Settings.EMPTY
            .with("array.spacing", "0.04")
            .with("clips.enabled", "true")
            .with("audio.enabled", "true");
    private AudioRecorder recorder;
    private int seq;

    @Test
    void itWantsNoSamplesUnlessItIsAskedTo() {
        settings = Settings.EMPTY;
        start();
        assertThat(recorder.wantsSamples()).isFalse();
        assertThatThrownBy(() -> recorder.listen(OptionalLong.empty())).hasMessageContaining("audio.enabled");
    }

    @Test
    void aClipIsCutAtItsLengthAndTheNextVersionOfTheBundleLeavesItAlone() throws IOException {
        settings = settings.with("clips.length", "1.25s");
        start();
        frames(8, false);
        frames(2, true);
        recorder.stop();
        byte[] clip = Files.readAllBytes(data.resolve("clips/run-1.wav"));

        start();
        frames(3, true);
        recorder.stop();

        // The track is 0.5 s old at the end of frame 8, so its clip starts 1.5 s before that, at sample 12,000.
        FloatBuffer heard = ByteBuffer.wrap(clip)
                .position(94)
                .slice()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        assertThat(heard.remaining()).isEqualTo(20_000);
        IntStream.range(0, 20_000).forEach(n -> assertThat(heard.get(n)).isCloseTo(tone(12_000 + n), within(1e-4f)));
        assertThat(recorder.clipOf(1)).contains("run-1.wav");
        assertThat(data.resolve("clips/run-1.wav")).hasBinaryContent(clip);
    }

    @Test
    void aListenerThatDoesNotReadKeepsOnlyTheLatestSoundAndAFifthIsRefused() throws IOException {
        start();
        frames(1, true);
        List<InputStream> streams = Stream.generate(() -> recorder.listen(OptionalLong.of(1)))
                .limit(4)
                .toList();
        assertThatThrownBy(() -> recorder.listen(OptionalLong.empty())).hasMessageContaining("4 listeners");
        frames(12, true);
        recorder.stop();

        assertThat(streams.get(0).readAllBytes().length).isBetween(32_000, 66_000);
    }

    @Test
    void aTrackThatIsNotFollowedCannotBeListenedTo() {
        start();
        frames(1, true);
        assertThatThrownBy(() -> recorder.listen(OptionalLong.of(2))).hasMessageContaining("Track 2");
        recorder.stop();
    }

    @Test
    void aTightMemoryLimitIsKeptAndNamed() {
        settings = settings.with("memory.limit", "128kB");
        start();
        frames(2, true);
        recorder.stop();
        assertThat(PartWarnings.of(carried)).singleElement().asString().contains("Raise memory.limit");
        assertThat(data).isEmptyDirectory();
    }

    @Test
    void aCaptureThatIsInterruptedLeavesNoFile() {
        start();
        Future<Setup> capture = recorder.capture(Duration.ofSeconds(5), data.resolve("take.sigmf"));
        frames(2, false);
        recorder.stop();
        assertThatThrownBy(capture::get).hasMessageContaining("interrupted");
        assertThat(data).isEmptyDirectory();
    }

    private void start() {
        DiskRoom room =
                new DiskRoom(new HeardFiles(data), () -> settings, () -> new DiskRoom.Space(1L << 40, 1L << 39));
        recorder = new AudioRecorder(room, new PartWarnings(carried, "audio"));
        recorder.configure(settings);
    }

    private void frames(int count, boolean tracked) {
        Setup setup = new Setup("test", FORMAT, Plan.of(settings, FORMAT).layout(), "auto", "plain", 0);
        for (int last = seq + count; seq < last; seq++) {
            float[] samples = new float[4 * FRAME];
            IntStream.range(0, samples.length).forEach(i -> samples[i] = tone(seq * FRAME + i / 4));
            FrameStamp stamp = new FrameStamp("g", "run", seq, Optional.empty(), seq / 4.0, 0.25);
            List<TrackEvent> tracks =
                    tracked ? List.of(new TrackEvent(stamp, 1, TrackEvent.Kind.UPDATE, 90, 1, 0, -9, 0.5)) : List.of();
            recorder.onSamples(new SampleFrame(
                    setup, stamp, samples, FRAME, BitSet.valueOf(new long[] {15}), tracks, hz -> new double[0]));
        }
    }

    private static float tone(int sample) {
        return (float) (0.5 * Math.sin(0.123 * sample));
    }
}
