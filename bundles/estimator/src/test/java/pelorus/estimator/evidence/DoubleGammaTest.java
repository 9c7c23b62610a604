package pelorus.estimator.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.fixtures.Shared;

class DoubleGammaTest {
    private static final int STEPS = 6000;

    /** The last two rows impose a condition whose probability underflows a double. */
    @ParameterizedTest
    @CsvSource({"4, 5, 1, 1", "8, 24, 0.3, 0.7", "30, 6, 2, 9", "256, 768, 40, 2", "2000, 3000, 1, 20", "900, 8, 1, 9"})
    void densitiesIntegrateToOneAndAgreeWithTheirMoments(double alpha, double beta, double s, double t) {
        DoubleGamma gamma = new DoubleGamma(alpha, beta, s, t);
        DoubleInverseGamma inverse = new DoubleInverseGamma(alpha, beta, s, t);

        assertMoments(gamma::lowerDensity, gamma::lowerMoment, Math.min(alpha, beta));
        assertMoments(gamma::upperDensity, gamma::upperMoment, Math.min(alpha, beta));
        assertMoments(inverse::upperDensity, inverse::upperMoment, Math.min(alpha, beta));
        assertMoments(inverse::lowerDensity, inverse::lowerMoment, Math.min(alpha, beta));
    }

    @Test
    void twoExponentialsFollowTheirClosedForms() {
        // By hand: the first of two exponential clocks is exponential in the summed rate, and the other starts afresh.
        DoubleGamma clocks = new DoubleGamma(1, 1, 3, 1);

        assertThat(clocks.probability()).isCloseTo(0.75, within(1e-14));
        assertThat(clocks.lowerDensity(0.5)).isCloseTo(4 * Math.exp(-2), within(1e-14));
        assertThat(clocks.lowerMoment(1)).isCloseTo(0.25, within(1e-14));
        assertThat(clocks.upperMoment(1)).isCloseTo(1.25, within(1e-14));
        assertThat(new DoubleInverseGamma(1, 1, 3, 1).probability()).isCloseTo(0.75, within(1e-14));
    }

    @Test
    void truncatedDensitiesIntegrateToOneOnTheirSide() {
        DoubleGamma gamma = new DoubleGamma(4, 5, 1, 2);
        DoubleInverseGamma inverse = new DoubleInverseGamma(4, 5, 1, 2);

        assertThat(integrate(x -> gamma.lowerDensityGiven(x, 3), Math.log(3) - 8, Math.log(3)))
                .isCloseTo(1, within(1e-6));
        assertThat(integrate(x -> inverse.upperDensityGiven(x, 3), Math.log(3), Math.log(3) + 8))
                .isCloseTo(1, within(1e-5));
        assertThat(gamma.lowerDensityGiven(3.1, 3)).isZero();
        assertThat(inverse.upperDensityGiven(2.9, 3)).isZero();
    }

    @Test
    void firstMomentsAreThePosteriorMeansOfTheTable() throws IOException {
        List<String> lines = Files.readAllLines(Shared.path("reference/evidence.csv"));
        for (String line : lines.subList(1, lines.size())) {
            double[] row = Arrays.stream(line.split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            DoubleInverseGamma posterior =
                    new DoubleInverseGamma(row[1] * row[2], (row[0] - row[1]) * row[2], row[3], 1 - row[3]);

            assertThat(posterior.upperMoment(1) / row[0]).as(line).isCloseTo(row[5], withinPercentage(1e-6));
            assertThat(posterior.lowerMoment(1)).as(line).isCloseTo(row[6], withinPercentage(1e-6));
        }
    }

    private static void assertMoments(DoubleUnaryOperator density, IntToDoubleFunction moment, double leastShape) {
        double middle = Math.log(moment.applyAsDouble(1));
        double reach = 20 / Math.sqrt(leastShape);
        for (int k = 0; k <= 2; k++) {
            int power = k;
            double integral =
                    integrate(x -> Math.pow(x, power) * density.applyAsDouble(x), middle - reach, middle + reach);
            assertThat(integral).isCloseTo(k == 0 ? 1 : moment.applyAsDouble(k), withinPercentage(1e-4));
        }
    }

    /** The midpoint rule in log x. */
    private static double integrate(DoubleUnaryOperator function, double fromLog, double toLog) {
        double step = (toLog - fromLog) / STEPS;
        double sum = 0;
        for (int i = 0; i < STEPS; i++) {
            double x = Math.exp(fromLog + (i + 0.5) * step);
            sum += function.applyAsDouble(x) * x * step;
        }
        return sum;
    }
}
