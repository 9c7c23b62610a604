package pelorus.estimator.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import pelorus.fixtures.Shared;

class EvidenceTest {
    private static final Percentage ONE_IN_1E8 = withinPercentage(1e-6);

    @Test
    void matchesTheSixtyDigitTable() throws IOException {
        List<String> lines = Files.readAllLines(Shared.path("reference/evidence.csv"));
        assertThat(lines).hasSizeGreaterThan(50);
        for (String line : lines.subList(1, lines.size())) {
            double[] row = Arrays.stream(line.split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double alpha = row[1] * row[2];
            double beta = (row[0] - row[1]) * row[2];
            double p = row[3];

            assertThat(Evidence.logQ(alpha, beta, p, 1 - p)).as(line).isCloseTo(row[4], ONE_IN_1E8);
            assertThat(Evidence.signalMean(alpha, beta, p, 1 - p) / row[0])
                    .as(line)
                    .isCloseTo(row[5], ONE_IN_1E8);
            assertThat(Evidence.noiseMean(alpha, beta, p, 1 - p)).as(line).isCloseTo(row[6], ONE_IN_1E8);
            assertThat(Evidence.noiseToSignal(alpha, beta, p, 1 - p)).as(line).isCloseTo(row[7], ONE_IN_1E8);
        }
    }

    @Test
    void equalSharesOfTwoByTwoGiveFourThirds() {
        // By hand: I = 1/2 and B(2, 2) = 1/6, over (1/2)^4.
        assertThat(Evidence.logQ(2, 2, 7e20, 7e20)).isCloseTo(Math.log(4.0 / 3), within(1e-14));
    }

    @Test
    void billionsOfSnapshotsReachTheNormalLimit() {
        // At the mean, I = 1/2, and Stirling's formula gives the rest as sqrt(2 pi (a + b) / (a b)).
        double alpha = 4e9;
        double beta = 12e9;
        double expected = Math.log(0.5 * Math.sqrt(2 * Math.PI * (alpha + beta) / (alpha * beta)));

        assertThat(Evidence.logQ(alpha, beta, 1, 3)).isCloseTo(expected, within(1e-4));
    }

    @Test
    void anEmptySpanLeavesOneOverAlpha() {
        assertThat(Evidence.logQ(8, 24, 0, 1)).isCloseTo(-Math.log(8), within(1e-14));
    }

    @Test
    void posteriorIsTheSoftmaxOfScoresInTheMillions() {
        double[] scores = {0, 5e6, 5e6 + Math.log(3), Double.NEGATIVE_INFINITY};

        assertThat(Posterior.best(scores, 4)).isEqualTo(2);
        assertThat(Posterior.of(scores, 4).stream().mapToDouble(p -> p).toArray())
                .containsExactly(new double[] {0, 0.25, 0.75, 0}, within(1e-9));
    }
}
