package pelorus.finder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.BadInputException;
import pelorus.api.estimate.Estimate;
import pelorus.finder.pca.Pca;
import pelorus.finder.pca.PrincipalComponents;

class SampleCovarianceTest {
    private static final int SENSORS = 8;
    private static final double NOISE = 0.1;

    /** By hand: a wave of power 1 from φ adds exp(j π (i − k) cos φ) to R[i][k], at half a wavelength. */
    private static SampleCovariance ideal(int deadSensor, double... anglesDeg) {
        double[][] re = new double[SENSORS][SENSORS];
        double[][] im = new double[SENSORS][SENSORS];
        for (int at = 0; at < SENSORS * SENSORS; at++) {
            int i = at / SENSORS;
            int k = at % SENSORS;
            if (i != deadSensor && k != deadSensor) {
                re[i][k] = i == k ? NOISE : 0;
                for (double angleDeg : anglesDeg) {
                    re[i][k] += Math.cos(Math.PI * (i - k) * Math.cos(Math.toRadians(angleDeg)));
                    im[i][k] += Math.sin(Math.PI * (i - k) * Math.cos(Math.toRadians(angleDeg)));
                }
            }
        }
        return SampleCovariance.of(re, im, 500);
    }

    private static DirectionFinder.Builder halfWave() {
        return DirectionFinder.builder().spacingWavelengths(0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "map-dtft", "map-music", "map-pca", "aic", "mdl"})
    void everyMethodGivesTheBearingsAndTheirPower(String method) {
        Estimate found = halfWave().method(method).build().estimate(ideal(-1, 60, 120));

        assertThat(found.count()).isEqualTo(2);
        assertThat(found.warnings()).singleElement().asString().contains("real");
        assertThat(halfWave().method(method).build().estimate(ideal(-1, 50)).sources())
                .singleElement()
                .satisfies(source -> {
                    assertThat(source.angleDeg()).isCloseTo(50, within(0.06));
                    assertThat(source.powerDb()).isCloseTo(0, within(0.1));
                    assertThat(source.snrDb()).isCloseTo(10 * Math.log10(SENSORS / NOISE), within(0.2));
                });
    }

    @Test
    void channelsAreChosenAndADeadOneKeepsItsPlace() {
        Estimate found = halfWave().set("array.channels", "7-0").build().estimate(ideal(2, 50));

        assertThat(found.sources())
                .singleElement()
                .satisfies(source -> assertThat(source.angleDeg()).isCloseTo(130, within(0.06)));
        assertThat(found.warnings()).containsExactly("channel 2 is silent");
    }

    @Test
    void itsComponentsAreCounted() {
        PrincipalComponents found = Pca.DEFAULT.analyze(ideal(-1, 50));

        assertThat(found.count()).isEqualTo(1);
        assertThat(found.eigenvalues().get(0)).isCloseTo(SENSORS + NOISE, withinPercentage(0.01));
        assertThat(found.noiseVariance()).isCloseTo(NOISE, withinPercentage(0.5));
    }

    @Test
    void whatIsNoCovarianceIsRefusedByName() {
        double[][] unit = {{1, 0}, {0, 1}};
        double[][] zero = new double[2][2];
        refused(new double[][] {{1, 0.5}, {0, 1}}, zero, "not Hermitian");
        refused(unit, new double[][] {{0, 0.5}, {0.5, 0}}, "not Hermitian");
        refused(unit, new double[][] {{0.5, 0}, {0, 0}}, "not Hermitian");
        refused(new double[][] {{1, 2}, {2, 1}}, zero, "not positive");
        refused(new double[][] {{1, 0}, {0, -1e-9}}, zero, "not positive");
        refused(new double[][] {{1, 0.9, -0.9}, {0.9, 1, 0.9}, {-0.9, 0.9, 1}}, new double[3][3], "eigenvalue -0.8");
        refused(new double[][] {{1, Double.NaN}, {0, 1}}, zero, "R[0][1]");
        refused(new double[3][2], new double[3][2], "square");
    }

    private static void refused(double[][] real, double[][] imaginary, String words) {
        assertThatThrownBy(() -> SampleCovariance.of(real, imaginary, 100))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }
}
