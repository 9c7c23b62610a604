package pelorus.cli.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static pelorus.cli.Tools.pelorus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.cli.Tools;
import pelorus.fixtures.Shared;

@Tag("slow")
class EvaluateTest {
    @TempDir
    private Path folder;

    @Test
    void thePapersMethodsCountAsInTheReferenceTable() throws IOException, InterruptedException {
        Path reference = Shared.path("reference/counts.csv");

        pelorus(
                        "evaluate --scenes d15,d15-99.9,noise-d4 --snr=-10,-5,20 --runs 30 --methods map-dtft,map-music,map-pca,aic,mdl --out",
                        folder)
                .succeeded();

        Path script = Shared.root().resolve("itests/scripts/paper-table");
        assertThat(Tools.program("python3", folder, script, folder.resolve("results.csv"), reference)
                        .succeeded()
                        .out())
                .startsWith("35 of 400 cells compared, 0 differ");
    }

    @Test
    void errorsWithAKnownCountAreThoseOfTheory() throws IOException {
        pelorus(
                        "evaluate --scenes scene --sensors 16 --bins 1024 --angles 90 --snr 10 --runs 100 --methods known-dtft --out",
                        folder)
                .succeeded();

        // σ comes from 15 × 1024 complex values, so its relative error is 1 / (2 √15360). τ is 1 / (1 + SNR).
        assertThat(cell("scene,10", "sigma_rmse_pct")).isBetween(0.403 * 0.8, 0.403 * 1.2);
        assertThat(cell("scene,10", "noise_to_signal")).isBetween(0.089, 0.093);
        // |1 + n|² − 1 has the mean square 2 v + 2 v², for noise of variance v = 0.1, over the 90° above the source.
        assertThat(cell("scene,10", "amplitude_ml_rmse")).isBetween(4.45 * 0.97, 4.45 * 1.03);
        // With c = (1 − τ)², the error has the variance c² (2 v + v²) and the mean c (1 + v) − 1.
        assertThat(cell("scene,10", "amplitude_map_rmse")).isBetween(3.69 * 0.97, 3.69 * 1.03);
    }

    @Test
    void resultsFollowFromTheSeedAndNotFromTheThreads() throws IOException {
        List<String> tables = new ArrayList<>();
        for (String options : List.of("--threads 1", "--threads 3", "--seed 2")) {
            pelorus(
                            "evaluate --sensors 6 --bins 128 --sources 2 --scenes scene --snr 0 --runs 12",
                            options,
                            "--out",
                            folder)
                    .succeeded();
            tables.add(Files.readString(folder.resolve("results.csv")));
        }

        assertThat(tables.get(1)).isEqualTo(tables.get(0)).isNotEqualTo(tables.get(2));
    }

    @Test
    void aUsersArrayGetsItsResolutionAndAPageThatDraws() throws IOException, InterruptedException {
        Tools.Ran ran = pelorus(
                        "evaluate --sensors 8 --spacing 0.3 --carrier 433e6 --bins 256 --sources 2 --snr 0,20 --runs 3 --out",
                        folder)
                .succeeded();

        assertThat(ran.out()).contains("Counting", "Resolution", "False alarms", "auto");
        assertThat(ran.err()).contains("100%  60 of 60 runs");
        // The beam is about 15° wide, and the DTFT cannot split it.
        assertThat(cell("resolution,20,2,2,map-dtft", "resolved_pct")).isZero();
        assertThat(cell("resolution,20,32,2,map-dtft", "resolved_pct")).isEqualTo(100);
        String page = Tools.rendered(folder.resolve("report.html"), "scene", folder);
        assertThat(page).contains("Ranked eigenvalues", "MAP score against the count", "known-music");
        assertThat(page.split("class=\"uplot ", -1)).hasSize(9 + 4 + 1);
    }

    @Test
    void soundIsJudgedAgainstItsOwnNoise() throws IOException {
        pelorus(
                        "evaluate --sensors 4 --spacing 0.03 --speed 300 --angles 50 --scenes scene --snr 20 --runs 2 --methods known-dtft --out",
                        folder)
                .succeeded();

        assertThat(cell("scene,20", "sigma_rmse_pct")).isLessThan(3);
        assertThat(cell("scene,20", "angle_rmse_deg")).isLessThan(0.5);
    }

    @Test
    void aSceneThatTheArrayCannotSeeRightlyIsWarnedOf() {
        String options = "--sensors 4 --spacing-wavelengths 2 --bins 64 --angles 10 --sector 40:140 --scenes scene";

        assertThat(pelorus("evaluate --snr 0 --runs 1 --methods aic", options, "--out", folder)
                        .succeeded()
                        .err())
                .contains("above half a wavelength", "10 degrees is outside --sector");
    }

    @Test
    void badOptionsAreRefusedBeforeAnyRun() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));

        pelorus("evaluate --scenes overlap1").refused("--scenes", "overlap0");
        pelorus("evaluate --methods music").refused("--methods", "map-music");
        pelorus("evaluate --runs 0").refused("--runs");
        pelorus("evaluate --max-sources 20").refused("--max-sources", "14 or less");
        pelorus("evaluate --set array.spacing=1").refused("array.spacing");
        pelorus("evaluate --out", file).refused("--out", "in the way");
    }

    private double cell(String rowStart, String column) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("results.csv"));
        String row = lines.stream()
                .filter(line -> line.startsWith(rowStart + ","))
                .findFirst()
                .orElseThrow();
        return Double.parseDouble(
                row.split(",", -1)[Arrays.asList(lines.get(0).split(",")).indexOf(column)]);
    }
}
