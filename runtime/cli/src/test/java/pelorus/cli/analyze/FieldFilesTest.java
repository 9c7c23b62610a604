package pelorus.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pelorus.cli.Tools.pelorus;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import pelorus.fixtures.Shared;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** One take in the ordinary files that users have, each with its true angle. */
class FieldFilesTest {
    private static final Map<String, List<String>> WARNINGS = Map.of(
            "missing_rows.csv", List.of("gap", "skipped 180 samples"),
            "early_gap.csv", List.of("gap", "skipped 180 samples"),
            "empty_column.csv", List.of("channel 1 is silent"),
            "two_rates.mat", List.of("48000", "16000 Hz is used"));

    @TestFactory
    Stream<DynamicTest> everyFileHasItsExpectedOutcome() throws IOException {
        return DynamicTest.stream(
                Json.parse(Files.readAllBytes(Shared.path("field/files.json"))).items().stream(),
                file -> file.get("file").text().orElseThrow(),
                FieldFilesTest::check);
    }

    private static void check(JsonValue file) throws IOException {
        String name = file.get("file").text().orElseThrow();
        String out = pelorus(
                        "analyze --json",
                        Shared.path("field/" + name),
                        file.get("options").text().orElseThrow())
                .succeeded()
                .out();
        JsonValue frame = Json.parse(out.lines().findFirst().orElseThrow());
        for (JsonValue angle : file.get("angles_deg").items()) {
            assertThat(frame.get("sources").items())
                    .singleElement()
                    .satisfies(source -> assertThat(
                                    source.get("angle_deg").number().orElseThrow())
                            .isCloseTo(angle.number().orElseThrow(), within(0.5)));
        }
        for (String words : WARNINGS.getOrDefault(name, List.of())) {
            assertThat(frame.get("warnings").texts()).anyMatch(warning -> warning.contains(words));
        }
    }
}
