package pelorus.cli.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.fixtures.Shared;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** The inputs of ../shared/faults, each with the outcome that its cases.json expects. */
class FaultFilesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fan_on_the_device.wav         | 12 | near the array
            static_on_two_microphones.wav | 1  | channel 1 is unrelated;channel 4 is unrelated
            inverted_microphone.wav       | 1  | channel 1 is inverted
            clap.wav                      | 1  |
            talker_near_a_long_array.wav  | 15 | near the array
            five_radio_channels.ci16      | 1  |
            strong_neighbour_channel.ci16 | 1  |
            iq_image.ci16                 | 1  |
            antenna_unplugged.ci16        | 1  | channel 2 is unrelated
            """)
    void givesTheTrueBearingsAndNamesTheFault(String file, double toleranceDeg, String warnings) throws IOException {
        Outcome outcome = run("analyze", file, "--frame all");
        List<String> expected = warnings == null ? List.of() : List.of(warnings.split(";"));

        assertThat(outcome.numbers("sources", "angle_deg"))
                .containsExactly(
                        entry(file).get("angles_deg").items().stream()
                                .mapToDouble(angle -> angle.number().orElseThrow())
                                .toArray(),
                        within(toleranceDeg));
        assertThat(outcome.texts("warnings"))
                .zipSatisfy(expected, (said, words) -> assertThat(said).contains(words));
    }

    @ParameterizedTest
    @ValueSource(strings = {"static_on_two_microphones.wav", "inverted_microphone.wav", "antenna_unplugged.ci16"})
    void inspectSaysTheSameAsAnalyze(String file) throws IOException {
        assertThat(run("inspect", file, "--frame all").texts("warnings"))
                .isEqualTo(run("analyze", file, "--frame all").texts("warnings"));
    }

    @Test
    void aWhineMayBeElectrical() throws IOException {
        assertThat(run("analyze", "whine_in_all_channels.wav", "--frame all").texts("warnings"))
                .anyMatch(warning -> warning.contains("may be electrical"));
    }

    @Test
    void theHintLeadsToTheBat() throws IOException {
        String hint = run("analyze", "bat.wav", "--frame all").texts("warnings").get(0);

        Outcome outcome = run("analyze", "bat.wav", "--frame all " + hint.substring(hint.indexOf("--band")));

        assertThat(outcome.numbers("sources", "angle_deg")).containsExactly(new double[] {60}, within(1.0));
    }

    private static Outcome run(String command, String file, String options) throws IOException {
        return Outcome.of(
                command,
                Shared.path("faults/" + file),
                entry(file).get("options").text().orElseThrow(),
                options,
                "--json");
    }

    private static JsonValue entry(String file) throws IOException {
        return Json.parse(Files.readString(Shared.path("faults/cases.json"))).items().stream()
                .filter(entry -> entry.get("files").texts().contains(file))
                .findFirst()
                .orElseThrow();
    }
}
