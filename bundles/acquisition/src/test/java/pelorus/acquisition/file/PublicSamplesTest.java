package pelorus.acquisition.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import pelorus.acquisition.Inputs;
import pelorus.acquisition.Inputs.Contents;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.fixtures.Shared;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** Files from other projects and from real recorders, against lengths and levels that were measured elsewhere. */
class PublicSamplesTest {
    private static final Map<String, String> REFUSALS = Map.of(
            "s32le", "ends before any data chunk",
            "s24le", "block align of 4 bytes does not fit 3 channels",
            "mu-law", "\\(mu-law\\).*sox ",
            "A-law", "\\(A-law\\).*sox ",
            "IMA ADPCM", "\\(IMA ADPCM\\).*sox ",
            "rf32_le", "no core:sample_rate.*--rate",
            "ru8", "no core:sample_rate.*--rate");

    @TestFactory
    Stream<DynamicTest> everyFileReadsToItsTruthOrIsRefused() throws IOException {
        return Json.parse(Files.readAllBytes(Shared.path("formats/truth.json"))).items().stream()
                .map(truth -> dynamicTest(truth.get("file").text().orElseThrow(), () -> check(truth)));
    }

    @Test
    void aRecordingWithNoRateIsReadWhenTheUserGivesOne() throws IOException {
        Contents contents =
                Inputs.read(Shared.path("formats/sigmf/sample.sigmf-data"), Inputs.settings("source.rate=100"));

        assertThat(contents.values()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    }

    private static void check(JsonValue truth) throws IOException {
        String name = truth.get("file").text().orElseThrow();
        Path file = Shared.path("formats/" + name);
        if (truth.get("refuse").isPresent()) {
            assertThatThrownBy(() -> Inputs.read(file))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageFindingMatch(
                            REFUSALS.get(truth.get("encoding").text().orElseThrow()));
            return;
        }
        Contents contents = Inputs.read(file);
        assertThat(contents.format().lengthSamples()).hasValue(contents.samples());
        assertMatches(contents, truth, name.contains("truncated"));
        if (name.endsWith(".wav")) {
            SampleSource piped =
                    Pipes.standardInput(new ByteArrayInputStream(Files.readAllBytes(file)), Settings.EMPTY, "");
            assertMatches(Inputs.drain(piped), truth, name.contains("truncated"));
        }
    }

    private static void assertMatches(Contents contents, JsonValue truth, boolean cutOff) {
        int channels = contents.format().channels();
        assertThat(truth.get("channels").integer()).hasValue((long) channels);
        assertThat(truth.get("rate").number()).hasValue(contents.format().rateHz());
        assertThat(truth.get("frames").integer()).hasValue((long) contents.samples());
        assertThat(contents.warnings()).hasSize(cutOff ? 1 : 0).allMatch(warning -> warning.contains("cut off"));
        for (int channel = 0; channel < channels; channel++) {
            double energy = 0;
            for (int i = channel; i < contents.values().length; i += channels) {
                energy += Math.pow(contents.values()[i], 2);
            }
            double rms = truth.get("rms").items().get(channel).number().orElseThrow();
            assertThat(Math.sqrt(energy / contents.samples())).isCloseTo(rms, within(1e-6 * rms));
        }
    }
}
