package pelorus.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pelorus.cli.Tools.pelorus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import pelorus.cli.Tools;
import pelorus.fixtures.Programs;
import pelorus.fixtures.Shared;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** Matrices that NumPy and SciPy saved, against NumPy's eigenvalues and the reference's counts. */
class PcaCommandTest {
    @TempDir
    static Path folder;

    private static List<String> cases;

    @BeforeAll
    static void writeMatrices() throws Exception {
        Programs.requirePython("/usr/bin/python3", "numpy", "scipy");
        cases = python("write_matrices.py", Shared.path("reference")).lines().toList();
    }

    static Stream<String> cases() {
        return cases.stream();
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("cases")
    void everyFileGivesTheEigenvaluesAndCountsOfTheReference(String line) throws IOException {
        JsonValue expected = Json.parse(line);
        Path file = folder.resolve(expected.get("file").text().orElseThrow());
        List<Double> eigenvalues = numbers(expected.get("eigenvalues"));
        for (Map.Entry<String, JsonValue> rule : expected.get("counts").fields().entrySet()) {
            String options = "--json --method " + rule.getKey() + " "
                    + expected.get("options").text().orElseThrow();
            JsonValue found =
                    Json.parse(pelorus("pca", file, options).succeeded().out());

            assertThat(Stream.of("rows", "columns", "count")
                            .map(field -> found.get(field).integer()))
                    .as(file + " " + options)
                    .containsExactly(
                            expected.get("rows").integer(),
                            expected.get("columns").integer(),
                            rule.getValue().integer());
            assertThat(numbers(found.get("eigenvalues")))
                    .as(file.toString())
                    .zipSatisfy(
                            eigenvalues,
                            (value, wanted) -> assertThat(value).isCloseTo(wanted, within(1e-5 * eigenvalues.get(0))));
        }
    }

    @Test
    void theTableAndTheObjectSayTheSame() throws IOException {
        JsonValue found = Json.parse(
                pelorus("pca --json", folder.resolve("real2.npy")).succeeded().out());

        assertThat(found.fields().keySet())
                .containsExactlyInAnyOrder(
                        "schema", "method", "rows", "columns", "count", "posterior", "noise_variance", "eigenvalues");
        assertThat(found.get("noise_variance").number().orElseThrow()).isCloseTo(1, within(0.05));
        assertThat(numbers(found.get("posterior")).get(3)).isGreaterThan(0.9);
        assertThat(pelorus("pca", folder.resolve("real2.npy")).succeeded().out())
                .startsWith("3 components in 500 rows of 18 columns, by auto")
                .containsPattern("\n +3 [^\n]*%\n +4 .*noise");
    }

    @ParameterizedTest
    @CsvSource({"real0.npy, 0", "real2.npy, 3", "complex1.npy, 5", "real7.npy, 2", "complex7.npy, 4"})
    void theExportIsThatOfTheSingularValueDecomposition(String name, String count) throws Exception {
        Path export = folder.resolve("export");
        pelorus("pca", folder.resolve(name), "--export", export).succeeded();
        python("check_components.py", folder.resolve(name), export, count);
    }

    @Test
    void theScreePlotStatesTheCountAndSparesOtherFiles() throws IOException {
        for (String name : List.of("scree.svg", "scree.html")) {
            pelorus("pca", folder.resolve("real2.npy"), "--plot", folder.resolve(name))
                    .succeeded();
            assertThat(folder.resolve(name)).content().contains("3 components", "Eigenvalues", "Posterior");
        }
        Path own = Files.writeString(folder.resolve("own.svg"), "<svg/>");
        pelorus("pca", folder.resolve("real2.npy"), "--plot", own).refused("--force");
    }

    @ParameterizedTest
    @CsvSource({"2, 0, ''", "2, 0, about 3", "2, 3, n/a", "40, 0, ''", "40, 5, ''"})
    void aMissingCellIsRefusedWithItsLine(int line, int column, String cell) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("plain.csv"));
        lines.add(0, "a,b,c,d,e,f");
        String[] cells = lines.get(line - 1).split(",");
        cells[column] = cell;
        lines.set(line - 1, String.join(",", cells));
        pelorus("pca", Files.write(folder.resolve("holed.csv"), lines)).refused("line " + line + ",", "empty");
    }

    @Test
    void aColumnWithUnitsInItsCellsIsNamed() throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("plain.csv"));
        lines.replaceAll(line -> line + " mm");
        assertThat(pelorus("pca", Files.write(folder.resolve("units.csv"), lines))
                        .succeeded()
                        .err())
                .contains("no plain numbers in column 6 from the left");
    }

    @Test
    void analyzeTakesACovariance() throws IOException {
        Path file = folder.resolve("snapshots.mat");
        String options = "--covariance 200 --spacing-wavelengths 0.5";
        JsonValue found = Json.parse(pelorus("analyze --json", file, options, "--plot", folder.resolve("music.svg"))
                .succeeded()
                .out());

        assertThat(found.get("sources").items()).zipSatisfy(List.of(50.0, 75.0), (source, angleDeg) -> {
            assertThat(source.get("angle_deg").number().orElseThrow()).isCloseTo(angleDeg, within(0.3));
            assertThat(source.get("power_db").number().orElseThrow()).isCloseTo(3, within(1.0));
        });
        assertThat(folder.resolve("music.svg")).content().contains("MUSIC");
        pelorus("analyze", file, "--covariance 200 --spacing 4cm").refused("--carrier");
        pelorus("analyze", file, options, "--tracks").refused("need samples");
        pelorus("analyze", folder.resolve("complex.csv"), options).refused("square");
    }

    private static List<Double> numbers(JsonValue list) {
        return list.items().stream().map(item -> item.number().orElseThrow()).toList();
    }

    private static String python(String script, Object... words) throws Exception {
        Path path = Path.of(PcaCommandTest.class.getResource("/" + script).toURI());
        return Tools.program("env", folder, "-C", folder, "/usr/bin/python3", path, List.of(words))
                .succeeded()
                .out();
    }
}
