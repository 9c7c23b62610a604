package pelorus.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pelorus.cli.Tools.pelorus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.cli.Tools;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

class AnalyzeEachTest {
    private static final String EACH = "analyze --spacing 4cm --each";

    @TempDir
    static Path takes;

    @TempDir
    Path folder;

    /** The first is the longest, so it ends last. A take's angle is 40° plus ten times its number. */
    private static final List<Path> TAKES = new ArrayList<>();

    @BeforeAll
    static void record() {
        for (int number : List.of(1, 2, 10)) {
            Path take = takes.resolve("take" + number + ".wav");
            pelorus("simulate --sensors 4 --angles", 40 + 10 * number, "--duration", number == 1 ? 3 : 1, take)
                    .succeeded();
            TAKES.add(take);
        }
    }

    @Test
    void aFolderGivesItsRecordingsInTheOrderOfTheirNumbers() throws IOException {
        Tools.Ran ran = pelorus(EACH, takes, "--frame all --json").succeeded();

        List<String> lines = ran.out().lines().toList();
        assertThat(lines).hasSize(3);
        for (int index = 0; index < 3; index++) {
            JsonValue detection = Json.parse(lines.get(index));
            assertThat(detection.get("file").text()).contains(TAKES.get(index).toString());
            assertThat(detection
                            .get("sources")
                            .items()
                            .get(0)
                            .get("angle_deg")
                            .number()
                            .orElseThrow())
                    .isCloseTo(List.of(50.0, 60.0, 140.0).get(index), within(0.5));
        }
        assertThat(ran.err()).hasLineCount(1).contains("Left out", "take1.truth.json");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--method auto", "--csv", "--json", "--tracks", "--tracks --csv", "--tracks --json"})
    void eachFormHoldsWhatSingleCommandsPrint(String form) {
        boolean json = form.contains("json");
        String row = json ? "{\"file\":\"%s\",%s" : form.contains("csv") ? "\"%s\",%s" : "%s %s";
        List<String> expected = new ArrayList<>();
        for (Path take : TAKES) {
            List<String> alone = pelorus("analyze --spacing 4cm", form, take)
                    .succeeded()
                    .out()
                    .lines()
                    .toList();
            if (!json && expected.isEmpty()) {
                expected.add((form.contains("csv") ? "file," : "file ") + alone.get(0));
            }
            alone.stream()
                    .skip(json ? 0 : 1)
                    .forEach(line -> expected.add(row.formatted(take, line.substring(json ? 1 : 0))));
        }

        String together = pelorus(EACH, form, TAKES).succeeded().out();

        assertThat(expected).hasSizeGreaterThan(5);
        assertThat(comparable(together)).isEqualTo(comparable(String.join("\n", expected)));
    }

    private static String comparable(String output) {
        return output.strip().replaceAll("\"run\":\"\\w+\"", "").replaceAll(" +", " ");
    }

    @Test
    void aBadFileIsNamedAndTheRestGoOn() throws IOException {
        Path bad = Files.writeString(folder.resolve("bad.wav"), "RIFF");
        Path gone = folder.resolve("gone.wav");

        Tools.Ran ran = pelorus(EACH, "--frame all --csv", bad, TAKES.get(2), gone, TAKES.get(1));

        assertThat(ran.exit()).isEqualTo(2);
        assertThat(ran.out().lines().map(line -> line.split(",", -1)[0]))
                .containsExactly("file", "\"" + TAKES.get(2) + "\"", "\"" + TAKES.get(1) + "\"");
        assertThat(ran.err()).hasLineCount(3).containsSubsequence(bad + ": ", gone + ": ", "2 of 4 recordings failed");
    }

    @Test
    void moreRecordingsThanAreHeldAtOnceKeepTheirOrderAndAnyName() throws IOException {
        pelorus("simulate --sensors 2 --duration 0.05", folder.resolve("seed.wav"))
                .succeeded();
        List<String> names = new ArrayList<>();
        for (int index = 300; index > 0; index--) {
            names.add(Files.copy(folder.resolve("seed.wav"), folder.resolve(index + ", \"a\" $1}.wav"))
                    .toString());
        }

        List<String> files = new ArrayList<>();
        for (String line : pelorus(EACH, "--method mdl --json", names)
                .succeeded()
                .out()
                .lines()
                .toList()) {
            files.add(Json.parse(line).get("file").text().orElseThrow());
        }

        assertThat(files).isEqualTo(names);
    }

    @Test
    void aSigmfPairIsOneRecording() {
        pelorus("simulate --sensors 4 --duration 0.25", folder.resolve("a.sigmf-meta"))
                .succeeded();

        assertThat(pelorus("analyze --json --each", folder).succeeded().out())
                .hasLineCount(1)
                .contains("a.sigmf-meta");
    }

    @Test
    void writtenFilesAreNamedAfterTheirRecording() {
        pelorus(
                        EACH,
                        TAKES.subList(1, 3),
                        "--plot",
                        folder.resolve("plot.html"),
                        "--export",
                        folder.resolve("arrays"),
                        "--separate",
                        folder.resolve("voices"))
                .succeeded();

        for (String stem : List.of("take2", "take10")) {
            assertThat(folder.resolve("plot-" + stem + ".html")).content().contains(stem + ".wav");
            assertThat(folder.resolve("arrays/" + stem + "/count.npy")).isNotEmptyFile();
            assertThat(folder.resolve("voices/" + stem + "/track-1.wav")).isNotEmptyFile();
        }
    }

    @Test
    void whatCannotWorkIsRefusedBeforeAnyWork() {
        pelorus(EACH, folder).refused("no recording");
        pelorus(EACH).refused("no recording");
        pelorus(EACH, TAKES, "--band nonsense").refused("--band");
        pelorus(EACH, TAKES.get(0), folder.resolve("take1.flac"), "--export", folder.resolve("arrays"))
                .refused("would both write", "take1.flac");
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--method auto", "--csv", "--json", "--tracks"})
    void takesThatAreJoinedAsOneArrayDrawAWarningOnStandardError(String form) {
        assertThat(pelorus("analyze --spacing 4cm", form, TAKES).succeeded().err())
                .containsOnlyOnce("joined as one array of 12")
                .contains("--each");
    }

    @Test
    void takesThatDoNotFitTheArrayTogetherAreRefusedWithAHintAtEach() {
        pelorus("analyze --positions 0,4,8,12cm", TAKES).refused("12 channels", "--channels", "add --each");

        Tools.Ran alone = pelorus("analyze --positions 0,4,8cm", TAKES.get(1));
        alone.refused("--channels");
        assertThat(alone.err()).doesNotContain("--each");
    }
}
