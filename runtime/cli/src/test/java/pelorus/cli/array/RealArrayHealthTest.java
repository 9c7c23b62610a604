package pelorus.cli.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.FrontEnd;
import pelorus.cli.options.InputOptions;
import pelorus.finder.DirectionFinder;
import pelorus.fixtures.Shared;
import pelorus.frontend.FftFrontEnds;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;
import picocli.CommandLine;

class RealArrayHealthTest {
    private record Take(Settings settings, StreamFormat format, float[] samples) {
        static Take of(String... args) throws IOException {
            Settings settings =
                    CommandLine.populateCommand(new InputOptions(), args).settings();
            try (SampleSource source = DirectionFinder.of(settings).open()) {
                int length = (int) source.format().lengthSamples().orElseThrow();
                float[] samples = new float[length * source.format().floatsPerSample()];
                for (int done = 0; done < length; ) {
                    done += source.read(samples, done, length - done);
                }
                return new Take(settings, source.format(), samples);
            }
        }
    }

    @Test
    void withAnyOneOfSixChannelsDeadTheBearingHoldsAndTheChannelIsNamed(@TempDir Path folder) throws IOException {
        Take take = Take.of(Shared.path("recordings/noise-6mic/at_150.wav").toString());
        for (int dead = 0; dead < 6; dead++) {
            float[] samples = take.samples().clone();
            for (int i = dead; i < samples.length; i += 6) {
                samples[i] = 0;
            }
            Path file = Outcome.writeFloats(folder.resolve(dead + ".f32"), samples);

            Outcome outcome = Outcome.of(
                    "analyze", file, "--raw rf32_le --raw-channels 6 --rate 48000 --spacing 0.1 --frame all --json");

            // The set's notes say that this take measures 146 degrees.
            assertThat(outcome.numbers("sources", "angle_deg")).containsExactly(new double[] {146}, within(3.0));
            assertThat(outcome.texts("warnings")).containsExactly("channel " + dead + " is silent");
        }
    }

    @Test
    void noFrameOfAHealthyRecordingGivesAWarning() throws IOException {
        Path cases = Shared.path("recordings/cases.json");
        for (JsonValue entry : Json.parse(Files.readString(cases)).items()) {
            String[] args = Stream.concat(
                            entry.get("files").items().stream()
                                    .map(name -> cases.resolveSibling(
                                                    name.text().orElseThrow())
                                            .toString()),
                            Stream.of(entry.get("options").text().orElseThrow().split(" ")))
                    .toArray(String[]::new);
            Take take = Take.of(args);
            int length = (int) take.format().lengthSamples().orElseThrow();
            int frame = (int) Math.min(
                    length,
                    new FftFrontEnds().layout(take.settings(), take.format()).frameSamples());
            for (int first = 0; first + frame <= length; first += frame) {
                // A new front end checks the geometry in its first frame.
                FrontEnd frontEnd = new FftFrontEnds().create(take.settings(), take.format());
                frontEnd.begin();
                frontEnd.add(take.samples(), first, frame);

                assertThat(frontEnd.finish().warnings())
                        .as(Arrays.toString(args))
                        .isEmpty();
            }
        }
    }
}
