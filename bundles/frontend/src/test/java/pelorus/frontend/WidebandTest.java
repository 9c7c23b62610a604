package pelorus.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.BadInputException;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Spectra;
import pelorus.api.spectra.WidebandSpectra;

class WidebandTest {
    // Bins are 31.25 Hz apart, and the first one above 300 Hz is number 10.
    private static final int BAND_OF_1000_HZ = 32 - 10;
    private static final int BANDS = 224 - 10 + 1;

    @ParameterizedTest
    @ValueSource(doubles = {1e-15, 1, 1e15})
    void aToneHasItsPowerAndReachesLaterSensorsEarlierAtAnyScale(double scale) {
        Spectra spectra = Waves.sound(3, 4000).tone(1000, 60, 0.5).times(scale).spectra();

        double power = IntStream.range(0, BANDS)
                .mapToDouble(band -> spectra.covariance(band)[0])
                .sum();
        float[] r = spectra.covariance(BAND_OF_1000_HZ);

        assertThat(spectra.snapshotCount()).isEqualTo(14);
        assertThat(power * spectra.powerScale()).isCloseTo(0.125 * scale * scale, withinPercentage(0.01));
        assertThat(Math.atan2(r[2 * 3 + 1], r[2 * 3])).isCloseTo(2 * Math.PI * 1000 * 0.02 / 343, within(1e-4));
    }

    @Test
    void keptSegmentsAddUpToTheCovarianceWithADeadSensorLeftOut() {
        WidebandSpectra spectra = (WidebandSpectra)
                Waves.sound(4, 16_000).noise(0.1, 1).alter(1, i -> 0).spectra();

        float[] y = spectra.snapshots(50);
        double im = 0;
        for (int at = 0; at < 6 * spectra.keptSegments(); at += 6) {
            im += y[at + 5] * y[at + 2] - y[at + 4] * y[at + 3];
        }

        assertThat(spectra.keptSegments()).isEqualTo(spectra.runLength()).isEqualTo(61);
        assertThat(im).isCloseTo(spectra.covariance(50)[2 * (2 * 3 + 1) + 1], within(1e-5));
    }

    @Test
    void aLongFrameKeepsRunsSpreadEvenlyOverItsLength() {
        Waves waves = Waves.sound(2, 600_000).tone(1000, 60, 1);
        waves.alter(0, i -> waves.samples[i] * (double) i / waves.samples.length); // the level tells the time

        WidebandSpectra spectra = (WidebandSpectra) waves.spectra("frame.length=all");

        float[] y = spectra.snapshots(BAND_OF_1000_HZ);
        int runs = spectra.keptSegments() / spectra.runLength();
        assertThat(runs).isBetween(20, 40);
        for (int run = 0; run < runs; run++) {
            int at = 4 * run * spectra.runLength();
            assertThat(Math.hypot(y[at], y[at + 1]) / Math.hypot(y[at + 2], y[at + 3]))
                    .isCloseTo((double) run / runs, within(0.03));
        }
    }

    @Test
    void howAFrameIsCutIntoCallsChangesNothing() {
        Waves waves = Waves.sound(3, 4000).noise(0.1, 2);
        FrontEnd frontEnd = waves.frontEnd();
        float[] whole = waves.through(frontEnd).covariance(7).clone();

        frontEnd.begin();
        for (int done = 0; done < 4000; done += 125) {
            frontEnd.add(waves.samples, done, 125);
        }

        assertThat(frontEnd.finish().covariance(7)).isEqualTo(whole);
    }

    @Test
    void lessThanOneSegmentIsPaddedUnlessItIsTooShortForThatToo() {
        assertThat(Waves.sound(2, 100).noise(1, 3).spectra("frame.length=all").snapshotCount())
                .isEqualTo(1);
        assertThatThrownBy(() -> Waves.sound(2, 20).noise(1, 3).spectra("frame.length=all"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("only 20 samples")
                .hasMessageContaining("at least 32");
    }

    @Test
    void aNanAfterTheLastSegmentIsStillRefused() {
        Waves waves = Waves.sound(2, 4000).noise(1, 4);
        waves.samples[waves.index(3999, 1)] = Float.NaN;

        assertThatThrownBy(waves::spectra).hasMessageContaining("Channel 1 holds NaN");
    }
}
