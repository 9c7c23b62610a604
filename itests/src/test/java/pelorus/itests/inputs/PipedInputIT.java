package pelorus.itests.inputs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.fixtures.Shared;
import pelorus.itests.harness.Pelorus;

class PipedInputIT {
    @TempDir
    Path folder;

    @Test
    void aPipeUnderAGermanLocaleGivesTheBearingsOfTheFile() throws IOException {
        Path take = Shared.path("recordings/noise-6mic/at_150.wav");
        Map<String, String> german = Map.of("JAVA_OPTS", "-Duser.language=de -Duser.country=DE", "LANG", "de_DE.UTF-8");

        try (Pelorus fromFile = Pelorus.run(folder, "analyze", take, "--spacing", "0.10", "--json");
                Pelorus piped = Pelorus.start(folder, german, "analyze", "-", "--spacing", "0,10", "--json")) {
            try (OutputStream stdin = piped.stdin()) {
                Files.copy(take, stdin);
            }

            assertThat(piped.exitCode()).as(piped.err()).isZero();
            assertThat(anglesDeg(fromFile)).hasSizeGreaterThan(4);
            assertThat(anglesDeg(piped)).containsExactly(anglesDeg(fromFile), within(0.001));
        }
    }

    private static double[] anglesDeg(Pelorus analysis) {
        return analysis.jsonLines().stream()
                .map(detection -> detection.findValues("angle_deg"))
                .flatMap(List::stream)
                .mapToDouble(JsonNode::doubleValue)
                .toArray();
    }

    @Test
    void aReaderThatHasSeenEnoughEndsTheAnalysisQuietly(@TempDir Path work) throws IOException {
        String endless =
                "\"$0\" analyze - --raw int16 --raw-channels 2 --rate 16k --spacing 4cm --method map-dtft </dev/zero";
        try (Pelorus shell = new Pelorus(
                work,
                Map.of(),
                List.of("bash", "-o", "pipefail", "-c", endless + " | head -n 2", Pelorus.HOME + "/bin/pelorus"))) {
            assertThat(shell.exitCode()).as(shell.err()).isZero();
            assertThat(shell.out()).hasLineCount(2);
            assertThat(shell.err()).doesNotContain("pelorus:");
        }
    }
}
