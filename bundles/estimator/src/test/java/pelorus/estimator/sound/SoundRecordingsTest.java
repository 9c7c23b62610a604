package pelorus.estimator.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.fixtures.Shared;

@Tag("slow")
class SoundRecordingsTest {
    private static List<Recording> recordings = List.of();

    @BeforeAll
    static void read() throws IOException {
        recordings = Recording.listedIn(Shared.path("recordings/cases.json"));
    }

    @Test
    void nearlyAllRealCasesAreRight() {
        Tally tally = new Tally();

        recordings.forEach(recording -> tally.add(recording.whole(), recording.anglesDeg()));

        assertThat(tally.frames).isEqualTo(39);
        assertThat(tally.right).isGreaterThanOrEqualTo(36);
        assertThat(tally.meanErrorDeg()).isLessThan(3);
    }

    @Test
    void fourInFiveCasesOfReverberantRoomsAreRight() throws IOException {
        Tally tally = new Tally();

        Recording.listedIn(Shared.path("recordings/rooms.json"))
                .forEach(recording -> tally.add(recording.whole(), recording.anglesDeg()));

        assertThat(tally.frames).isEqualTo(118);
        assertThat(tally.right).isGreaterThanOrEqualTo(96);
    }

    @Test
    void quarterSecondsOfOfficeTalkFindMostTalkersWithFewStrays() {
        Tally tally = new Tally();

        for (Recording recording : recordings) {
            if (recording.set().startsWith("office")) {
                recording.quarterSeconds().forEach(estimate -> tally.add(estimate, recording.anglesDeg()));
            }
        }

        assertThat((double) tally.found / tally.sources).isGreaterThan(0.9);
        assertThat((double) tally.withStrays / tally.frames).isLessThan(0.04);
    }

    @Test
    void aLoudspeakerInARoomIsOneSourceInEveryQuarterSecond() {
        // The take is labelled 150°, and measures 146°.
        assertThat(named("at_150.wav").quarterSeconds())
                .hasSize(6)
                .allSatisfy(estimate -> assertOneSourceAt(estimate, 146));
    }

    @Test
    void anyOneChannelMayBeDead() {
        for (int channel = 0; channel < 6; channel++) {
            // In this take, one or two faint further sources are counted about as often as not.
            List<Bearing> sources = named("at_90.wav").withDead(channel).whole().sources().stream()
                    .sorted(Comparator.comparingDouble(Bearing::powerDb).reversed())
                    .toList();
            assertThat(sources).hasSizeBetween(1, 3);
            assertThat(sources.get(0).angleDeg()).isCloseTo(90, within(3.0));
            assertThat(sources.stream().skip(1))
                    .allMatch(other -> other.powerDb() < sources.get(0).powerDb() - 6);
            assertOneSourceAt(named("at_150.wav").withDead(channel).whole(), 146);
        }
    }

    @Test
    void aRoomsBackgroundIsNoSource() {
        assertThat(named("background_only.wav").whole().sources()).isEmpty();
    }

    @Test
    void talkersOfOneLoudnessGetLikePowersDespiteTheReverberation() {
        Estimate estimate = named("8mic_7_9.wav").whole();

        assertThat(estimate.sources()).hasSize(2);
        assertThat(estimate.sources().get(0).powerDb())
                .isCloseTo(estimate.sources().get(1).powerDb(), within(6.0));
    }

    private static void assertOneSourceAt(Estimate estimate, double angleDeg) {
        assertThat(estimate.sources())
                .singleElement()
                .satisfies(source -> assertThat(source.angleDeg()).isCloseTo(angleDeg, within(3.0)));
    }

    private static Recording named(String file) {
        return recordings.stream()
                .filter(recording -> recording.name().endsWith("/" + file))
                .findFirst()
                .orElseThrow();
    }
}
