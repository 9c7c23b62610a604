package pelorus.support.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.acquisition.Inputs;
import pelorus.acquisition.Tools;
import pelorus.acquisition.Wavs;
import pelorus.acquisition.audio.WavHeader;
import pelorus.api.source.Delivery;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;

class RecordingWriterTest {
    private static final Instant START = Instant.parse("2026-03-01T12:00:00.250Z");
    private static final float[] VALUES = Wavs.floats(1, 2, 3, 4, 5, 6, 7, 8);
    private static final StreamFormat SOUND = new StreamFormat(4, 8000, false, Delivery.RECORDED);
    private static final StreamFormat RADIO = new StreamFormat(
            2, 1000.5, true, Delivery.RECORDED, OptionalLong.of(2), OptionalDouble.of(433e6), List.of(0.0, 0.25));

    @TempDir
    Path folder;

    @Test
    void soxReadsTheWavWithoutComplaint() throws IOException {
        write("a.wav", SOUND);

        assertThat(Tools.run(folder, "sox", "-D", "a.wav", "-t", "s16", "-L", "a.raw"))
                .isEmpty();
        assertThat(folder.resolve("a.raw")).hasBinaryContent(Wavs.shorts(1, 2, 3, 4, 5, 6, 7, 8));
    }

    @Test
    void aLongWavBecomesRf64() throws IOException {
        byte[] header = WavContainer.header(SOUND, 5L << 30);

        assertThat(header).startsWith('R', 'F', '6', '4');
        assertThat(new WavHeader(new ByteArrayInputStream(header), "long").dataBytes())
                .isEqualTo(5L << 30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.sigmf-meta", "a.sigmf-data", "a.sigmf"})
    void sigmfKeepsRateCarrierPositionsAndTime(String name) throws IOException {
        try (SampleSource source = Inputs.open(Inputs.files(write(name, RADIO)))) {
            assertThat(source.format()).isEqualTo(RADIO);
            assertThat(Inputs.take(source, 2)).isEqualTo(VALUES);
            assertThat(source.timeOfLastRead()).hasValue(START);
        }
    }

    @Test
    void tarUnpacksTheArchive() throws IOException {
        write("a.sigmf", RADIO);

        assertThat(Tools.run(folder, "tar", "-xmf", "a.sigmf")).isEmpty();
        assertThat(folder.resolve("a/a.sigmf-data")).hasBinaryContent(Files.readAllBytes(write("a.cf32", RADIO)));
    }

    @Test
    void iqIsNotWrittenAsWav() {
        assertThatThrownBy(() -> write("a.wav", RADIO)).hasMessageContaining(".sigmf-meta");
        assertThat(folder).isEmptyDirectory();
    }

    private Path write(String name, StreamFormat format) throws IOException {
        try (RecordingWriter writer = RecordingWriter.create(folder.resolve(name), format, Optional.of(START))) {
            writer.write(VALUES, 0, 1);
            writer.write(VALUES, 1, 1);
        }
        return folder.resolve(name);
    }
}
