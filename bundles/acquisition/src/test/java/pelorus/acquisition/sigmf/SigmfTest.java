package pelorus.acquisition.sigmf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static pelorus.acquisition.Wavs.floats;
import static pelorus.acquisition.Wavs.shorts;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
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
import pelorus.api.source.SampleSource;
import pelorus.api.space.Vector3;

/** JSON is written here with single quotes. */
class SigmfTest {
    private static final String IQ = "'core:datatype': 'ci16_le', 'core:sample_rate': 1000";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"a.sigmf-meta", "a.sigmf-data", "a"})
    void carrierAndGeometryComeFromTheMetadataUnderAnyOfItsNames(String name) throws IOException {
        record(
                "a",
                IQ + ", 'core:num_channels': 3",
                "{'core:frequency': 433e6, " + geometry(0.5, 0.25, -0.5) + "}",
                shorts(1, 2, 3, 4, 5, 6));

        Contents contents = Inputs.read(folder.resolve(name));

        assertThat(contents.values()).isEqualTo(floats(1, 2, 3, 4, 5, 6));
        assertThat(contents.format().carrierHz()).hasValue(433e6);
        assertThat(contents.format().positionsM()).containsExactly(0.0, 0.25, 1.0);
    }

    @Test
    void capturesBringTheirOwnHeadersTimesGapsAndCarriers() throws IOException {
        Path meta = record(
                "a",
                IQ + ", 'core:dataset': 'other.dat', 'core:trailing_bytes': 4, 'core:offset': 100",
                """
                {'core:sample_start': 100, 'core:header_bytes': 3, 'core:global_index': 5000, 'core:frequency': 1e8,
                 'core:datetime': '2026-03-01T12:00:00.1234567891234Z'},
                {'core:sample_start': 102, 'core:header_bytes': 5, 'core:global_index': 5042, 'core:frequency': 2e8}""",
                new byte[0]);
        Files.write(
                folder.resolve("other.dat"),
                Wavs.join(new byte[3], shorts(1, 2, 3, 4), new byte[5], shorts(5, 6, 9, 9)));

        try (SampleSource source = Inputs.open(Inputs.files(meta))) {
            assertThat(source.format().lengthSamples()).hasValue(3);
            assertThat(Inputs.take(source, 1)).isEqualTo(floats(1, 2));
            assertThat(Inputs.take(source, 1)).isEqualTo(floats(3, 4));
            assertThat(source.timeOfLastRead()).hasValue(Instant.parse("2026-03-01T12:00:00.124456789Z"));
            assertThat(source.takeWarnings()).isEmpty();
            assertThat(Inputs.take(source, 1)).isEqualTo(floats(5, 6));
            assertThat(source.samplesLostBeforeLastRead()).isEqualTo(40);
            assertThat(source.timeOfLastRead()).isEmpty();
            assertThat(source.takeWarnings()).singleElement().asString().contains("tuned to 200000000 Hz");
        }
    }

    @Test
    void sensorsOnNoLineKeepTheirPointsUnlessALineOfThemIsChosen() throws IOException {
        String corner =
                "{'spatial:element_geometry': [{'point': [0, 0, 0]}, {'point': [0, 1, 0]}, {'point': [3, 0, 4]}]}";
        Path meta = record("a", IQ + ", 'core:num_channels': 3", corner, shorts(1, 2, 3, 4, 5, 6));

        assertThat(Inputs.read(meta).format().positionsM()).isEmpty();
        assertThat(Inputs.read(meta).format().pointsM()).containsExactly(Vector3.ZERO, Vector3.Y, new Vector3(3, 0, 4));
        assertThat(Inputs.read(meta).warnings()).isEmpty();
        assertThat(Inputs.read(meta, Inputs.settings("array.channels=0,2"))
                        .format()
                        .positionsM())
                .containsExactly(0.0, 0.0, 5.0);
    }

    @Test
    void aCollectionIsItsRecordingsInOrderAlignedByTheirPhaseOffsets() throws IOException {
        Contents contents = Inputs.read(collection());

        assertIsThePair(contents);
        assertThat(contents.format().positionsM()).containsExactly(0.0, 0.5);
        assertThat(contents.warnings()).singleElement().asString().contains("z.sigmf-meta has changed");
    }

    @ParameterizedTest
    @CsvSource({"a.sigmf, --format=pax", "a.sigmf, --format=gnu", "a.sigmf.gz, --gzip"})
    void anArchiveIsReadInPlaceWhateverItsFolders(String name, String option) throws IOException {
        Path top = folder;
        folder = Files.createDirectories(top.resolve("long-name-".repeat(12)));
        collection();
        Tools.run(top, "tar", option, "-cf", name, "./" + folder.getFileName());

        assertIsThePair(Inputs.read(top.resolve(name)));
    }

    @Test
    void aZipWithNoCollectionIsOrderedByItsChannelIndices() throws IOException {
        collection();
        Path archive = folder.resolve("a.sigmf.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (String name : List.of("a.sigmf-meta", "a.sigmf-data", "z.sigmf-data", "z.sigmf-meta")) {
                zip.putNextEntry(new ZipEntry("take/" + name));
                Files.copy(folder.resolve(name), zip);
            }
        }

        assertIsThePair(Inputs.read(archive));
    }

    @Test
    void anArchiveOfUnrelatedRecordingsIsRefused() throws IOException {
        record("a", IQ, "", shorts(1, 2));
        record("b", IQ, "", shorts(1, 2));
        Tools.run(folder, "tar", "-cf", "two.sigmf", "a.sigmf-meta", "a.sigmf-data", "b.sigmf-meta", "b.sigmf-data");

        assertThatThrownBy(() -> Inputs.read(folder.resolve("two.sigmf")))
                .hasMessageContainingAll("2 recordings", "tar -xf");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "ISO-8859-1", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "UTF-32BE", "mark"})
    void metadataIsReadAsEditorsSaveIt(String encoding) throws IOException {
        Path meta = record("a", IQ + ",\r\n'core:author': 'Jürgen'", "", shorts(1, 2));
        String text = Files.readString(meta);
        Files.write(
                meta,
                encoding.equals("mark") ? ("\uFEFF" + text).getBytes(UTF_8) : text.getBytes(Charset.forName(encoding)));

        assertThat(Inputs.read(meta).values()).isEqualTo(floats(1, 2));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'core:datatype': 'cf16_le' | | core:datatype must be",
                "'core:num_channels': 2000 | | 2000 channels",
                "'core:num_channels': '2' | | core:num_channels must be a whole number",
                "'core:sample_rate': NaN | | core:sample_rate must be a number",
                "'core:sample_rate': 1e300 | | 10 GHz",
                "'core:dataset': '../secret' | | outside its folder",
                "'core:dataset': 'absent.dat' | | absent.dat: no such file",
                "'x' 1 | | not valid JSON at line 1",
                "'x': 1 | {'core:sample_start': 5}, {'core:sample_start': 4} | in the order"
            })
    void badMetadataIsRefusedByName(String global, String captures, String said) throws IOException {
        assertRefused(record("a", IQ + ", " + global, captures == null ? "" : captures, shorts(1, 2)), said);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-03-01T12:00:00Z",
                "2026-03-01 12:00:00",
                "2026-03-01T13:00:00+0100",
                "2026-03-01T07:00-05:00"
            })
    void looselyWrittenMetadataGivesTheRightTime(String time) throws IOException {
        Path meta =
                record("a", IQ + ", 'x:snr': NaN, // by hand\n", "{'core:datetime': '" + time + "'},", shorts(1, 2));

        try (SampleSource source = Inputs.open(Inputs.files(meta))) {
            Inputs.take(source, 1);
            assertThat(source.timeOfLastRead()).hasValue(Instant.parse("2026-03-01T12:00:00Z"));
        }
    }

    @Test
    void metadataPastTheLimitsIsRefused() throws IOException {
        byte[] data = shorts(1, 2);

        assertRefused(record("a", IQ + ", 'x': " + "[".repeat(100) + "]".repeat(100), "", data), "more than 64 deep");
        assertRefused(record("a", IQ, "{},".repeat(100_000) + "{}", data), "100000 captures");
        assertRefused(
                record("a", IQ, "{'spatial:element_geometry': [" + "100, ".repeat(120_000) + "1]}", data), "512 kB");
    }

    @Test
    void aCalibrationCaptureIsLeftOutAsAGap() throws IOException {
        Path meta = record("a", IQ, """
            {'core:sample_start': 0}, {'core:sample_start': 1, 'spatial:calibration': {'caltype': 'ref'}},
            {'core:sample_start': 3}""", shorts(1, 2, 9, 9, 9, 9, 3, 4));

        try (SampleSource source = Inputs.open(Inputs.files(meta))) {
            assertThat(Inputs.take(source, 1)).isEqualTo(floats(1, 2));
            assertThat(Inputs.take(source, 1)).isEqualTo(floats(3, 4));
            assertThat(source.samplesLostBeforeLastRead()).isEqualTo(2);
        }
    }

    private static void assertRefused(Path meta, String said) {
        assertThatThrownBy(() -> Inputs.read(meta))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(said);
    }

    /** By hand: (3 + 4j) exp(-j 90 degrees) = 4 - 3j. */
    private static void assertIsThePair(Contents contents) {
        assertThat(contents.values()).containsExactly(floats(1, 2, 4, -3), within(1e-7f));
    }

    private Path collection() throws IOException {
        record("z", IQ + ", 'spatial:channel_index': 0", "", shorts(1, 2));
        record("a", IQ + ", 'spatial:channel_index': 1", "{'spatial:phase_offset': 90}", shorts(3, 4));
        String hash = Tools.run(folder, "sha512sum", "a.sigmf-meta").substring(0, 128);
        String streams = "'core:streams': [['z', '00'], {'name': 'a', 'hash': '" + hash + "'}]";
        return json("pair.sigmf-collection", "{'collection': {" + streams + ", " + geometry(1, 1.5) + "}}");
    }

    private static String geometry(double... ys) {
        return "'spatial:element_geometry': "
                + Arrays.stream(ys)
                        .mapToObj(y -> "{'point': [0, " + y + ", 2]}")
                        .toList();
    }

    private Path record(String name, String global, String captures, byte[] data) throws IOException {
        Files.write(folder.resolve(name + ".sigmf-data"), data);
        return json(
                name + ".sigmf-meta",
                "{'global': {" + global + "}, 'captures': [" + captures + "], 'annotations': []}");
    }

    private Path json(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('\'', '"'));
    }
}
