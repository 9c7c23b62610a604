package pelorus.acquisition.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static pelorus.acquisition.Wavs.chunk;
import static pelorus.acquisition.Wavs.floats;
import static pelorus.acquisition.Wavs.format;
import static pelorus.acquisition.Wavs.pcm16;
import static pelorus.acquisition.Wavs.riff;
import static pelorus.acquisition.Wavs.shorts;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.acquisition.Inputs;
import pelorus.acquisition.Inputs.Contents;
import pelorus.acquisition.Tools;
import pelorus.acquisition.Wavs;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;

class FileSourceTest {
    @TempDir
    Path folder;

    @Test
    void severalFilesAreTheChannelsInOrderToTheLengthOfTheShortest() throws IOException {
        Contents contents = Inputs.read(
                write("left, \"near\"; 1.wav", pcm16(1, 8000, 1, 2, 3)),
                write(" pair.wav", pcm16(2, 8000, 4, 5, 6, 7)));

        assertThat(contents.values()).isEqualTo(floats(1, 4, 5, 2, 6, 7));
        assertThat(contents.warnings()).singleElement().asString().contains("from 2 to 3 samples");
    }

    @Test
    void aNameWithACommaNeedsNoQuotesWhenItStandsAlone() throws IOException {
        Path file = write("take 1, roof.wav", pcm16(2, 8000, 1, 2));

        assertThat(Inputs.drain(Inputs.open(Inputs.settings("source.path=" + file)))
                        .values())
                .isEqualTo(floats(1, 2));
    }

    @Test
    void filesOfDifferentRatesAreRefused() {
        assertThatThrownBy(() -> Inputs.read(write("a.wav", pcm16(1, 8000, 1)), write("b.wav", pcm16(1, 16_000, 1))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("a.wav", "8000 Hz", "b.wav", "16000 Hz");
    }

    @Test
    void aLoopGoesOnFromItsBookmarkAcrossTheEnd() throws IOException {
        Settings settings =
                Inputs.files(write("a.wav", pcm16(1, 8000, 1, 2, 3))).with("source.loop", "true");
        SampleSource first = Inputs.open(settings);
        assertThat(Inputs.take(first, 5)).isEqualTo(floats(1, 2, 3, 1, 2));
        first.close();

        try (SampleSource second = new FileSourceFactory().open(settings, first.bookmark())) {
            assertThat(second.format()).isEqualTo(first.format());
            assertThat(Inputs.take(second, 3)).isEqualTo(floats(3, 1, 2));
        }
    }

    @Test
    void aBookmarkOfVersionOneIsUnderstoodAndANewerOneRefused() throws IOException {
        Settings settings = Inputs.files(write("a.wav", pcm16(1, 8000, 1, 2, 3)));

        assertThat(Inputs.drain(new FileSourceFactory().open(settings, "sample 1 2"))
                        .values())
                .isEqualTo(floats(3));
        assertThatThrownBy(() -> new FileSourceFactory().open(settings, "sample 2 2"))
                .hasMessageContaining("newer");
    }

    @Test
    void aLoopOfNothingEnds() throws IOException {
        assertThat(Inputs.read(write("a.wav", pcm16(2, 8000)), Inputs.settings("source.loop=true"))
                        .values())
                .isEmpty();
    }

    @Test
    void aHeaderWinsOverTheRawSettingsAndSaysSo() throws IOException {
        Contents contents = Inputs.read(write("a.wav", pcm16(2, 16_000, 1, 2)), Inputs.raw("cu8", 3));

        assertThat(contents.values()).isEqualTo(floats(1, 2));
        assertThat(contents.warnings()).singleElement().asString().contains("16000 Hz", "8000 Hz");
    }

    @Test
    void rawSamplesThatDoNotComeOutEvenAreReadWithAWarning() throws IOException {
        Contents contents = Inputs.read(write("a.raw", shorts(1, 2, 3, 4, 5)), Inputs.raw("ci16_le", 2));

        assertThat(contents.values()).isEqualTo(floats(1, 2, 3, 4));
        assertThat(contents.warnings()).singleElement().asString().contains("2 bytes into a sample");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void anOddChunkIsPassedWithOrWithoutItsPadByte(int padBytes) throws IOException {
        byte[] wav = riff(
                format(1, 1, 8000, 2, 16), chunk("note", new byte[3]), new byte[padBytes], chunk("data", shorts(7)));

        assertThat(Inputs.read(write("a.wav", wav)).values()).isEqualTo(floats(7));
    }

    @Test
    void aPlainWavWhoseSizeWrappedAroundIsReadToItsRealEnd() throws IOException {
        Path file = write("long.wav", pcm16(2, 8000, 1, 2));
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.seek(44 + (1L << 32));
            sparse.write(Wavs.join(shorts(3, 4), chunk("LIST", new byte[20])));
        }

        assertThat(Inputs.drain(new FileSourceFactory().open(Inputs.files(file), "sample 1 " + (1L << 30)))
                        .values())
                .isEqualTo(floats(3, 4));
    }

    @ParameterizedTest
    @CsvSource({"au, Sun audio", "sph, SPHERE"})
    void anotherFormatIsRefusedByNameWithACommandThatWorks(String ending, String name) throws IOException {
        write("a.wav", pcm16(2, 8000, 1, 2, 3, 4));
        Path other = folder.resolve("it's mine." + ending);
        Tools.run(folder, "sox", "a.wav", other.toString());

        String message = refusalOf(other);
        Tools.run(folder, "sh", "-c", message.substring(message.indexOf("sox ")));

        assertThat(message).contains(name);
        assertThat(Inputs.read(folder.resolve("out.wav")).values()).isEqualTo(floats(1, 2, 3, 4));
    }

    @ParameterizedTest
    @CsvSource({
        "ID3abcdefghijk, MP3",
        "OggSabcdefghi, ffmpeg -i",
        "'time,a,b', --raw TYPE",
        "'', is empty",
        "RIFF, not a recording"
    })
    void whatIsNoRecordingIsRefusedWithACure(String start, String said) throws IOException {
        assertThat(refusalOf(write("input", start.getBytes(ISO_8859_1)))).contains(said);
    }

    @Test
    void whatIsNoFileIsRefused() {
        assertThat(refusalOf(folder.resolve("absent.wav"))).contains("absent.wav", "no such file");
        assertThat(refusalOf(folder)).contains("is a folder");
    }

    @Test
    void headersPastTheLimitsAreRefused() throws IOException {
        byte[] manyChunks =
                Wavs.join(Collections.nCopies(5000, chunk("JUNK", new byte[0])).toArray(byte[][]::new));
        byte[] hugeChunk = Wavs.join(
                "JUNK".getBytes(ISO_8859_1), Wavs.little(4).putInt(1 << 30).array());

        assertThat(refusalOf(write("a.wav", pcm16(1025, 8000)))).contains("1025 channels", "1024");
        assertThat(refusalOf(write("a.wav", pcm16(2, 0)))).contains("rate is 0 Hz");
        assertThat(refusalOf(write("a.wav", riff(manyChunks)))).contains("4096 chunks");
        assertThat(refusalOf(write("a.wav", riff(hugeChunk)))).contains("256 MB");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void readingAllocatesNothing(int files) throws IOException {
        Path file = write("a.wav", pcm16(2, 8000, new int[50_000]));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        float[] block = new float[60];
        try (SampleSource source =
                Inputs.open(Inputs.files(Collections.nCopies(files, file).toArray(Path[]::new)))) {
            long before = 0;
            for (int read = 0; read < 2500; read++) {
                before = read == 500 ? threads.getCurrentThreadAllocatedBytes() : before;
                source.read(block, 0, 10);
                source.takeWarnings();
            }

            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("bytes in 2000 reads")
                    .isLessThan(8000);
        }
    }

    private static String refusalOf(Path file) {
        return catchThrowableOfType(BadInputException.class, () -> Inputs.read(file))
                .getMessage();
    }

    private Path write(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }
}
