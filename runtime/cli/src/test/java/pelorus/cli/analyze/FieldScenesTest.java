package pelorus.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pelorus.cli.Tools.pelorus;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.api.report.Detection;
import pelorus.api.report.TrackEvent;
import pelorus.estimator.array.EstimateWarnings;
import pelorus.finder.DirectionFinder;
import pelorus.fixtures.Shared;
import pelorus.protocol.messages.DetectionJson;

/** The scenes of ../shared/field/scenes.json, as each expects. itests/scripts/field-scenes tries seeded variants. */
@Tag("slow")
class FieldScenesTest {
    @ParameterizedTest
    @CsvSource({
        "drone_in_the_background, 60, 3",
        "high_birdsong, 40, 3",
        "rain_on_the_housing, 60, 3",
        "own_loudspeaker, 50 100, 8",
        "crosstalk_in_silence, '', 0",
        "quiet_room, '', 0",
        "packets_of_zeros, '', 0"
    })
    void eachSourceHasOneTrack(String scene, String anglesDeg, double toleranceDeg) throws IOException {
        assertThat(beginnings(scene).stream()
                        .mapToDouble(TrackEvent::angleDeg)
                        .sorted()
                        .toArray())
                .containsExactly(
                        Stream.of(anglesDeg.split(" "))
                                .filter(deg -> !deg.isEmpty())
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(toleranceDeg));
    }

    @Test
    void aDroneIsFoundInTheWholeRecording() throws IOException {
        assertThat(frames("drone_in_the_background", "all").get(0).estimate().sources())
                .singleElement()
                .satisfies(source -> assertThat(source.angleDeg()).isCloseTo(60, within(3.0)));
    }

    /** The mean squares of the file's frames lie between −14.6 and −12.2 dB. */
    @Test
    void aBirdSharesNoPowerWithItsAlias() throws IOException {
        assertThat(frames("high_birdsong", "0.25s"))
                .isNotEmpty()
                .allSatisfy(frame -> assertThat(frame.estimate().sources())
                        .singleElement()
                        .satisfies(source -> assertThat(source.powerDb()).isBetween(-15.5, -11.5)));
    }

    @Test
    void theEchoesOfAShotAreLeftOutOrMarked() throws IOException {
        Detection whole = frames("shot_with_two_echoes", "all").get(0);

        assertThat(whole.estimate().sources().get(0).angleDeg()).isCloseTo(60, within(2.0));
        assertThat(whole.estimate().count() == 1 || whole.warnings().contains(EstimateWarnings.ECHO))
                .isTrue();
    }

    @Test
    void aCarIsOneTrackAndItsBearingDoesNotLag() throws IOException {
        List<Detection> frames = frames("passing_car", "0.25s");

        assertThat(beginnings("passing_car")).hasSize(1);
        assertThat(frames).allMatch(frame -> frame.estimate().count() == 1);
        assertThat(frames.get(frames.size() - 1).estimate().sources().get(0).angleDeg())
                .isCloseTo(10, within(1.5));
    }

    @Test
    void driftingCardsGiveOneTrackWhoseBearingIsRightOnceTheDriftIsFound() throws IOException {
        assertThat(beginnings("drifting_sound_cards")).hasSize(1);
        assertThat(frames("drifting_sound_cards", "0.25s").stream().skip(4))
                .isNotEmpty()
                .allSatisfy(frame -> assertThat(frame.estimate().sources())
                        .singleElement()
                        .satisfies(source -> assertThat(source.angleDeg()).isCloseTo(60, within(1.0))));
    }

    @Test
    void faultsOfTheHardwareAreNamedAndHealthyChannelsAreNot() throws IOException {
        assertThat(warnings("packets_of_zeros")).anyMatch(warning -> warning.contains("packets are lost"));
        assertThat(warnings("drifting_sound_cards"))
                .map(warning -> warning.split(" against")[0])
                .containsOnly("channel 2 is drifting", "channel 3 is drifting");
        assertThat(warnings("quiet_room")).isEmpty();
        assertThat(warnings("own_loudspeaker")).doesNotContain(EstimateWarnings.ELECTRICAL);
    }

    @Test
    void aReflectionBesideAnEmitterWidensItsErrorOrDrawsAWarning() throws IOException {
        String out = pelorus(
                        "analyze --json",
                        Shared.path("field/radio_beside_a_wall.ci16"),
                        "--raw ci16_le --raw-channels 4 --rate 100000 --spacing-wavelengths 0.5")
                .succeeded()
                .out();
        for (String line : out.lines().toList()) {
            Detection frame = DetectionJson.parse(line.getBytes(StandardCharsets.UTF_8));

            assertThat(!frame.warnings().isEmpty()
                            || frame.estimate().sources().stream()
                                    .allMatch(source -> Math.abs(source.angleDeg() - 60) <= 2 * source.stdDeg()))
                    .as(line)
                    .isTrue();
        }
    }

    private static List<String> warnings(String scene) throws IOException {
        return frames(scene, "0.25s").stream()
                .flatMap(frame -> frame.warnings().stream())
                .toList();
    }

    private static List<Detection> frames(String scene, String frame) throws IOException {
        return DirectionFinder.builder()
                .spacingM(0.04)
                .set("frame.length", frame)
                .build()
                .analyze(Shared.path("field/" + scene + ".wav"))
                .detections();
    }

    private static List<TrackEvent> beginnings(String scene) throws IOException {
        return DirectionFinder.builder()
                .spacingM(0.04)
                .build()
                .analyze(Shared.path("field/" + scene + ".wav"))
                .tracks()
                .stream()
                .filter(event -> event.kind() == TrackEvent.Kind.BEGIN)
                .toList();
    }
}
