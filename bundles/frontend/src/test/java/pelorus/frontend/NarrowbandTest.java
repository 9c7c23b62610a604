package pelorus.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.BadInputException;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.api.spectra.Spectra;

class NarrowbandTest {
    // By hand: at half-wave spacing, 60 degrees is a quarter turn a sensor. A beam with gain 1.
    private static final float[] TOWARDS_60 = {0.25f, 0, 0, 0.25f, -0.25f, 0, 0, -0.25f};

    @ParameterizedTest
    @CsvSource({"1e-15,4096", "1,4096", "1e15,4096", "1,2561", "1,7", "1e-15,300000", "1e15,300000"})
    void covarianceIsTheMeanOuterProductToFloatPrecisionAtAnyScaleAndLength(double scale, int length) {
        Waves waves = Waves.radio(5, length).tone(1000, 60, 3).noise(0.01, 1).times(scale);

        Spectra spectra = waves.spectra();

        assertThat(spectra.snapshotCount()).isEqualTo(length);
        for (int i = 0; i < 5; i++) {
            for (int j = 0; j < 5; j++) {
                double re = 0;
                double im = 0;
                for (int n = 0; n < length; n++) {
                    float[] x = waves.samples;
                    int a = waves.index(n, i);
                    int b = waves.index(n, j);
                    re += (double) x[a] * x[b] + (double) x[a + 1] * x[b + 1];
                    im += (double) x[a + 1] * x[b] - (double) x[a] * x[b + 1];
                }
                double tolerance = 4e-7 * 9 * scale * scale;
                assertThat(spectra.covariance(0)[2 * (5 * i + j)] * spectra.powerScale())
                        .isCloseTo(re / length, within(tolerance));
                assertThat(spectra.covariance(0)[2 * (5 * i + j) + 1] * spectra.powerScale())
                        .isCloseTo(im / length, within(tolerance));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"frontend.band=", "frontend.band=-2000:3000"})
    void howAFrameIsCutIntoCallsChangesNothing(String band) {
        Waves waves = Waves.radio(3, 140_000).noise(1, 2);
        FrontEnd frontEnd = waves.frontEnd(band);
        float[] whole = waves.through(frontEnd).covariance(0).clone();

        frontEnd.begin();
        Random random = new Random(3);
        for (int done = 0; done < waves.length; ) {
            int count = Math.min(waves.length - done, random.nextInt(200));
            frontEnd.add(waves.samples, done, count);
            done += count;
        }

        assertThat(frontEnd.finish().covariance(0)).isEqualTo(whole);
    }

    @Test
    void aBandKeepsItsOwnBinsOnly() {
        Waves waves = Waves.radio(4, 4096).tone(-1000, 60, 2).tone(3000, 120, 5);

        Spectra spectra = waves.spectra("frontend.band=-2000:-500");

        assertThat(spectra.snapshotCount()).isEqualTo(512 - 128 + 1);
        // Element (1, 0) is 4 exp(j pi/2).
        assertThat(spectra.covariance(0)[2 * 4 + 1] * spectra.powerScale()).isCloseTo(4, within(1e-4));
    }

    @Test
    void realSamplesWithASpacingInWavelengthsUseThePositiveFrequencies() {
        Waves waves = Waves.sound(2, 4096);
        waves.addTone(0, 1000, 1, 0);
        waves.addTone(1, 1000, 1, Math.PI / 2);

        Spectra spectra = waves.spectra("array.spacing=", "array.spacing.wavelengths=0.5");

        assertThat(spectra.covariance(0)[2 * 2 + 1] * spectra.powerScale()).isCloseTo(0.5, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"4096,,1", "2561,,1", "50000,,1", "300000,,32", "4096,-4000:0,32"})
    void aBeamsSubBandsAddUpToItsEnergyAndPeakAtItsTone(int length, String band, double toleranceHz) {
        Waves waves =
                Waves.radio(4, length).tone(-1234, 60, 2).tone(-3000, 120, 5).noise(1e-3, 4);
        NarrowbandSpectra spectra = (NarrowbandSpectra) waves.spectra("frontend.band=" + (band == null ? "" : band));

        float[] energies = beam(spectra);
        double[] peakHz = new double[1];
        spectra.beamPeaksHz(TOWARDS_60, 1, peakHz);

        assertThat(sum(energies, 0, energies.length) * spectra.powerScale()).isCloseTo(4, withinPercentage(0.1));
        assertThat(peakHz[0]).isCloseTo(-1234, within(toleranceHz));
    }

    @ParameterizedTest
    @CsvSource({"4096,", "3000,", "4096,-8000:7000"})
    void aPulseThatWrapsAroundTheFrameKeepsItsFlatSpectrum(int length, String band) {
        Waves waves = Waves.radio(4, length);
        for (int bin = 0; bin < length / 5; bin++) { // the paper's source: amplitude 1 from 0 to 3200 Hz
            waves.tone(bin * Waves.RATE_HZ / length, 60, 1);
        }
        NarrowbandSpectra spectra = (NarrowbandSpectra) waves.spectra("frontend.band=" + (band == null ? "" : band));

        float[] energies = beam(spectra);

        for (int subBand = 0; subBand < energies.length; subBand++) {
            double fromCentreHz = Math.abs(spectra.subBandHz(subBand) - 1600);
            if (Math.abs(fromCentreHz - 1600) > 200) {
                assertThat(energies[subBand] * spectra.powerScale() / spectra.binsPerSubBand())
                        .isCloseTo(fromCentreHz < 1600 ? 1 : 0, within(0.2));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3000, 50_000})
    void eachOfManyBeamsPeaksAtItsOwnTone(int length) {
        Waves waves = Waves.radio(9, length);
        float[] oneSensorEach = new float[2 * 9 * 9];
        double[] tonesHz = IntStream.range(0, 9)
                .mapToDouble(sensor -> 700.0 * sensor - 2500)
                .toArray();
        for (int sensor = 0; sensor < 9; sensor++) {
            waves.addTone(sensor, tonesHz[sensor], 1, 0);
            oneSensorEach[2 * (9 * sensor + sensor)] = 1;
        }
        double[] peaksHz = new double[9];

        ((NarrowbandSpectra) waves.spectra()).beamPeaksHz(oneSensorEach, 9, peaksHz);

        assertThat(peaksHz).containsExactly(tonesHz, within(1.0));
    }

    @Test
    void theDcBinHoldsEachChannelsOffset() {
        Waves waves = Waves.radio(3, 4096).tone(1000, 60, 1);
        waves.addTone(1, 0, 0.5, Math.PI / 2);

        NarrowbandSpectra spectra = (NarrowbandSpectra) waves.spectra();

        double unit = Math.sqrt(spectra.powerScale());
        assertThat(IntStream.range(0, 6)
                        .mapToDouble(i -> spectra.dcBin()[i] * unit)
                        .toArray())
                .containsExactly(new double[] {0, 0, 0, 0.5, 0, 0}, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"4096,", "3000,", "3000,-4000:4000"})
    void aWeakToneIsFoundBesideAStrongOffset(int length, String band) {
        Waves waves = Waves.radio(4, length).tone(0, 70, 10).tone(2000, 60, 0.1);
        NarrowbandSpectra spectra = (NarrowbandSpectra) waves.spectra("frontend.band=" + (band == null ? "" : band));
        double[] withDc = new double[1];
        double[] withoutDc = new double[1];

        spectra.beamPeaksHz(TOWARDS_60, 1, withDc);
        spectra.beamPeaksWithoutDcHz(TOWARDS_60, 1, withoutDc);

        assertThat(withDc[0]).isCloseTo(0, within(40.0));
        assertThat(withoutDc[0]).isCloseTo(2000, within(40.0));
    }

    @Test
    void anOffsetStaysOutOfABandThatLeavesZeroOut() {
        Waves waves = Waves.radio(3, 3000).tone(0, 70, 10).noise(0.01, 5);

        Spectra spectra = waves.spectra("frontend.band=100:4100");

        assertThat(spectra.covariance(0)[0] * spectra.powerScale()).isCloseTo(2e-4 / 4, withinPercentage(15));
    }

    @ParameterizedTest
    @CsvSource({"4096,NaN", "4096,Infinity", "140000,NaN"})
    void aFrameThatIsNotANumberIsRefusedByChannelAndTheNextIsGood(int length, float bad) {
        Waves waves = Waves.radio(3, length).noise(1, 6);
        FrontEnd frontEnd = waves.frontEnd();
        waves.samples[waves.index(1001, 2)] = bad;

        assertThatThrownBy(() -> waves.through(frontEnd))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Channel 2 holds NaN or infinite samples");

        waves.samples[waves.index(1001, 2)] = 0;
        Spectra next = waves.through(frontEnd);
        assertThat(next.covariance(0)[2 * 8] * next.powerScale()).isCloseTo(2, withinPercentage(10));
    }

    @Test
    void anEmptyFrameOfAChosenBandIsRefusedAndTheNextIsGood() {
        Waves waves = Waves.radio(3, 4096).tone(1000, 60, 1);
        FrontEnd frontEnd = waves.frontEnd("frontend.band=-2000:2000");
        frontEnd.begin();

        assertThatThrownBy(frontEnd::finish).hasMessageContaining("only 0 samples");

        Spectra next = waves.through(frontEnd);
        assertThat(next.covariance(0)[0] * next.powerScale()).isCloseTo(1, withinPercentage(0.1));
    }

    private static float[] beam(NarrowbandSpectra spectra) {
        float[] energies = new float[spectra.subBands()];
        spectra.beamSpectra(TOWARDS_60, 1, energies);
        return energies;
    }

    private static double sum(float[] values, int from, int to) {
        return IntStream.range(from, to).mapToDouble(i -> values[i]).sum();
    }
}
