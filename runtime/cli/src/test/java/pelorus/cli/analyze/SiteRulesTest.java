package pelorus.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.cli.array.Outcome;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

class SiteRulesTest {
    private static final String RAW = "--raw cf32_le --raw-channels 5 --rate 16384 --spacing-wavelengths 0.5 --json";
    private static final int SAMPLES = 1 << 15;

    @TempDir
    Path folder;

    /** Carriers of 0 dB from 60° and of −20 dB from 120°. */
    private Path twoCarriers() throws IOException {
        float[] samples = noise();
        addCarrier(samples, 0, SAMPLES, 2000, 0.5, 1);
        addCarrier(samples, 0, SAMPLES, -5000, -0.5, 0.1);
        return Outcome.writeFloats(folder.resolve("two.cf32"), samples);
    }

    @ParameterizedTest
    @CsvSource({"detect.min.power.db=-10, 60", "detect.ignore=50:70, 120"})
    void aSourceThatIsRuledOutIsNeitherReportedNorCounted(String rule, double leftDeg) throws IOException {
        Outcome outcome = Outcome.of("analyze", twoCarriers(), RAW + " --frame all --set " + rule);

        assertThat(outcome.numbers("sources", "angle_deg")).containsExactly(new double[] {leftDeg}, within(0.2));
        assertThat(outcome.json().get("posterior").items().get(1).number().orElseThrow())
                .isGreaterThan(0.5);
    }

    @Test
    void sourcesAndTracksHaveTheirZonesAndFrequencies() throws IOException {
        String zones = RAW + " --set zone.yard=0:90 --set zone.gate=55:65";

        JsonValue detection =
                Outcome.of("analyze", twoCarriers(), zones + " --frame all").json();
        List<JsonValue> ends = ends(Outcome.of("analyze", twoCarriers(), zones + " --tracks"));

        for (List<JsonValue> sources : List.of(detection.get("sources").items(), ends)) {
            assertThat(sources.stream()
                            .map(source -> source.get("zone").text().orElse("") + " "
                                    + Math.round(source.get("peak_hz").number().orElseThrow() / 10)))
                    .containsExactlyInAnyOrder("gate 200", " -500");
        }
    }

    @ParameterizedTest
    @CsvSource({"--frame all, peak_hz", "--tracks, age_s"})
    void aTableHasAColumnOfZonesOnlyIfThereAreAny(String form, String columnBefore) throws IOException {
        String options = RAW.replace("--json", form);

        List<String> lastCells = Outcome.of("analyze", twoCarriers(), options, "--set zone.gate=55:65")
                .out()
                .lines()
                .map(line -> line.substring(line.lastIndexOf(' ') + 1))
                .toList();
        String plain = Outcome.of("analyze", twoCarriers(), options).out();

        assertThat(lastCells).startsWith("zone").containsOnly("zone", "gate", "-");
        assertThat(plain).contains(columnBefore + "\n").doesNotContain("zone");
    }

    @Test
    void listedSubChannelsKeepEmittersInOneDirectionApart() throws IOException {
        float[] samples = noise();
        addCarrier(samples, 0, SAMPLES, 2000, 0.5, 1);
        addCarrier(samples, 0, SAMPLES, -5000, 0.5, 1);
        Path file = Outcome.writeFloats(folder.resolve("line.cf32"), samples);
        String listed = RAW + " --set frontend.subchannels=-6000:-4000,1000:3000";

        assertThat(Outcome.of("analyze", file, RAW + " --frame all").numbers("sources", "angle_deg"))
                .hasSize(1);
        assertThat(Outcome.of("analyze", file, listed + " --frame all").numbers("sources", "peak_hz"))
                .containsExactlyInAnyOrder(2000, -5000);
        List<JsonValue> events = events(Outcome.of("analyze", file, listed + " --tracks"));
        assertThat(events.stream()
                        .map(event -> event.get("track").integer() + " "
                                + event.get("peak_hz").number())
                        .distinct())
                .hasSize(2);
        assertThat(Outcome.of("analyze", file, RAW + " --set frontend.subchannels=0:9000")
                        .err())
                .contains("lists 0:9000, but the band is -8192:8192");
    }

    @Test
    void oneBurstMakesATrackOnlyIfNoConfirmationIsAskedFor() throws IOException {
        float[] samples = noise();
        addCarrier(samples, 5000, 5500, 2000, 0.5, 1);
        Path file = Outcome.writeFloats(folder.resolve("burst.cf32"), samples);

        assertThat(events(Outcome.of("analyze", file, RAW + " --tracks"))).isEmpty();
        assertThat(ends(Outcome.of("analyze", file, RAW + " --tracks --set tracker.confirm=false")))
                .hasSize(1);
    }

    @Test
    void aRecordingThatIsRetunedKeepsItsBearing() throws IOException {
        // Half a wavelength at 400 MHz is three eighths of one at 300 MHz.
        float[] samples = noise();
        addCarrier(samples, 0, SAMPLES / 2, 2000, 0.5, 1);
        addCarrier(samples, SAMPLES / 2, SAMPLES, 2000, 0.375, 1);
        Outcome.writeFloats(folder.resolve("hop.sigmf-data"), samples);
        Path meta = Files.writeString(folder.resolve("hop.sigmf-meta"), """
                {"global": {"core:datatype": "cf32_le", "core:sample_rate": 16384, "core:num_channels": 5},
                 "captures": [{"core:sample_start": 0, "core:frequency": 4e8},
                              {"core:sample_start": 16384, "core:frequency": 3e8}]}""");

        assertThat(events(Outcome.of("analyze", meta, "--spacing 0.37474 --json")))
                .hasSize(8)
                .allSatisfy(frame -> assertThat(frame.get("sources")
                                .items()
                                .get(0)
                                .get("angle_deg")
                                .number()
                                .orElseThrow())
                        .isCloseTo(60, within(0.1)));
    }

    private static List<JsonValue> events(Outcome outcome) throws IOException {
        assertThat(outcome.exit()).as(outcome.err()).isZero();
        return Json.parse("[" + String.join(",", outcome.out().lines().toList()) + "]")
                .items();
    }

    private static List<JsonValue> ends(Outcome outcome) throws IOException {
        return events(outcome).stream()
                .filter(event -> event.get("event").text().orElseThrow().equals("end"))
                .toList();
    }

    private static float[] noise() {
        Random random = new Random(1);
        float[] samples = new float[2 * 5 * SAMPLES];
        for (int at = 0; at < samples.length; at++) {
            samples[at] = (float) (0.01 * random.nextGaussian());
        }
        return samples;
    }

    private static void addCarrier(
            float[] samples, int from, int to, double hz, double halfTurnsPerSensor, double amplitude) {
        for (int at = 5 * from; at < 5 * to; at++) {
            double rad = 2 * Math.PI * hz * (at / 5) / 16384 + Math.PI * halfTurnsPerSensor * (at % 5);
            samples[2 * at] += (float) (amplitude * Math.cos(rad));
            samples[2 * at + 1] += (float) (amplitude * Math.sin(rad));
        }
    }
}
