package pelorus.frontend.calibration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.api.BadInputException;
import pelorus.api.spectra.Layout;
import pelorus.frontend.FftFrontEnds;
import pelorus.frontend.Waves;
import pelorus.frontend.calibration.Calibration.Channel;

class CalibrationFileTest {
    /** As release 1.0 writes it. Later releases must go on reading this text. */
    private static final String VERSION_1 = """
            {
              "pelorus_calibration": 1,
              "model": "wideband",
              "channels": [
                {"channel": 0, "gain_db": -1.500, "phase_deg": 0.000, "delay_us": 0.000},
                {"channel": 1, "gain_db": 1.500, "phase_deg": -12.250, "delay_us": 20.833}
              ]
            }
            """;

    private static final List<Channel> CHANNELS =
            List.of(new Channel(0, -1.5, 0, 0), new Channel(1, 1.5, -12.25, 20.833));

    @TempDir
    Path folder;

    @Test
    void version1IsWrittenAsItWasReleased() {
        assertThat(CalibrationFile.text(new Calibration(true, CHANNELS))).isEqualTo(VERSION_1);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "ISO-8859-1,false"})
    void itIsReadAsEditorsSaveIt(String charset, boolean mark) throws IOException {
        String text = (mark ? "\uFEFF" : "")
                + VERSION_1.replace("\n", " \r\n").replace("\"model\"", "\"note\": \"Büro\", \"model\"");

        assertThat(read(text.getBytes(Charset.forName(charset))).channels()).isEqualTo(CHANNELS);
    }

    @Test
    void entriesFollowTheirChannelsThroughAChannelMap() throws IOException {
        assertThat(read(VERSION_1.getBytes(UTF_8), "array.channels=1,0").channels())
                .containsExactly(CHANNELS.get(1), CHANNELS.get(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            calibration": 1 | calibration": 2 | has version 2
            wideband        | narrowband      | was made for narrowband input
            "channel": 1    | "channel": 7    | no entry for channel 1
            "channel": 1    | "channel": 0    | two entries for channel 0
            -12.250         | "much"          | phase_deg that is not a number
            -12.250         | -12,25          | not valid JSON at line 6
            -1.500          | -1e3            | gain_db that is not a number from -60 to 60
            gain_db         | gain            | the field "gain"
            """)
    void aFileThatDoesNotFitIsRefusedWithItsCause(String from, String to, String cause) {
        assertThatThrownBy(() -> read(VERSION_1.replace(from, to).getBytes(UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void cutAndAlteredFilesGiveFiniteFactorsOrARefusal() throws IOException {
        byte[] whole = VERSION_1.getBytes(UTF_8);
        byte[] likely = "0123456789-e.,:{}[]\" \0".getBytes(UTF_8);
        Random random = new Random(1);
        int accepted = 0;
        for (int round = 0; round < 600; round++) {
            byte[] bytes = Arrays.copyOf(whole, Math.min(round, whole.length));
            for (int changes = round < whole.length ? 0 : 1 + random.nextInt(2); changes > 0; changes--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextInt(4) == 0 ? (byte) random.nextInt() : likely[random.nextInt(likely.length)];
            }
            try {
                assertThat(Arrays.stream(read(bytes).corrections(1000))).allMatch(Double::isFinite);
                accepted++;
            } catch (BadInputException e) {
                assertThat(e.getMessage()).contains("calibration file").hasLineCount(1);
            }
        }
        assertThat(accepted).isBetween(1, 300);
    }

    private Calibration read(byte[] bytes, String... settings) throws IOException {
        Waves waves = Waves.sound(2, 4000);
        Layout layout = new FftFrontEnds().layout(waves.arraySettings(settings), waves.format());
        return CalibrationFile.readFor(Files.write(Files.createTempFile(folder, "array", ".cal"), bytes), layout);
    }
}
