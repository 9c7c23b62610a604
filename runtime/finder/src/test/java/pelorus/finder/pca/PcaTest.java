package pelorus.finder.pca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.BadInputException;

class PcaTest {
    private final Random random = new Random(1);

    /** Cosines of different frequencies are orthogonal, so component k adds just its variance along one of them. */
    private double[][] draw(int rows, int columns, double noise, double... variances) {
        double[][] matrix = new double[rows][columns];
        for (double[] row : matrix) {
            Arrays.setAll(row, column -> 7 + noise * random.nextGaussian());
            for (int k = 0; k < variances.length; k++) {
                double score = Math.sqrt(2 * variances[k] / columns) * random.nextGaussian();
                for (int column = 0; column < columns; column++) {
                    row[column] += score * Math.cos(Math.PI * (k + 1) * (column + 0.5) / columns);
                }
            }
        }
        return matrix;
    }

    private static double[][] eachRow(double[][] matrix, UnaryOperator<double[]> change) {
        return Stream.of(matrix).map(change).toArray(double[][]::new);
    }

    private static double[] and(double[] row, double... more) {
        return DoubleStream.concat(DoubleStream.of(row), DoubleStream.of(more)).toArray();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "200, 20, 0.99,",
        "30, 30, 0.97,",
        "500, 18, 0.97, 100 10 2",
        "40, 30, 0.97, 20 12 8",
        "30, 300, 0.97, 90 50",
        "300, 12, 0.97, 30 25 20 15 12 10 8 6",
        "1000, 20, 0.9, 0.6 0.5 0.4"
    })
    void autoIsRightAsOftenAsItSays(int rows, int columns, double leastShare, String added) {
        double[] variances = added == null
                ? new double[0]
                : Stream.of(added.split(" ")).mapToDouble(Double::parseDouble).toArray();
        int draws = 500;
        double right = 0;
        double believed = 0;
        for (int i = 0; i < draws; i++) {
            PrincipalComponents found = Pca.DEFAULT.analyze(draw(rows, columns, 1, variances));
            right += found.count() == variances.length ? 1 : 0;
            believed += found.posterior().get(found.count());
        }
        assertThat(right / draws).isGreaterThanOrEqualTo(leastShare).isCloseTo(believed / draws, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"2000, 12", "60, 900"})
    void denoisingLeavesLittleOfTheNoise(int rows, int columns) {
        double[][] clean = draw(rows, columns, 0, 900, 300);
        double[][] noisy = eachRow(
                clean,
                row -> DoubleStream.of(row)
                        .map(x -> x + 2 * random.nextGaussian())
                        .toArray());

        PrincipalComponents found = Pca.DEFAULT.analyze(noisy);

        double squares = 0;
        for (int row = 0; row < rows; row++) {
            double[] denoised = found.denoised(found.scores(noisy[row]));
            for (int column = 0; column < columns; column++) {
                squares += Math.pow(denoised[column] - clean[row][column], 2);
            }
        }
        assertThat(found.count()).isEqualTo(2);
        assertThat(found.noiseVariance()).isCloseTo(4, withinPercentage(3));
        // Each fitted number keeps one cell's noise: two components, their scores, and the means.
        assertThat(squares).isCloseTo(4 * (2.0 * rows + 3 * columns), withinPercentage(15));
    }

    @ParameterizedTest
    @CsvSource({"1e-30, 0", "1e30, 0", "1, 1e10"})
    void neitherUnitNorOffsetChangesTheCount(double unit, double offset) {
        PrincipalComponents found = Pca.DEFAULT.analyze(eachRow(
                draw(600, 10, 1, 30, 4),
                row -> DoubleStream.of(row).map(x -> unit * x + offset).toArray()));

        assertThat(found.count()).isEqualTo(2);
        assertThat(found.noiseVariance()).isCloseTo(unit * unit, withinPercentage(6));
        assertThat(found.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "map-pca", "aic", "mdl"})
    void roundingIsNoComponent(String method) {
        for (double noise : new double[] {0, 1e-4, 1e-3}) {
            PrincipalComponents found = Pca.DEFAULT.withMethod(method).analyze(draw(20_000, 12, noise, 9, 6, 4));
            assertThat(found.count()).isEqualTo(3);
            assertThat(found.warnings()).singleElement().asString().contains("numerical rank");
        }
    }

    @Test
    void columnsWithNoNoiseOfTheirOwnAreNamedAndDoNotCount() {
        double[][] matrix = draw(400, 10, 1, 20, 8);

        PrincipalComponents padded = Pca.DEFAULT.analyze(eachRow(matrix, row -> and(row, 0.1, row[3])));
        PrincipalComponents summed = Pca.DEFAULT.analyze(
                eachRow(matrix, row -> and(row, DoubleStream.of(row).average().orElseThrow())));

        assertThat(padded.eigenvalues()).isEqualTo(Pca.DEFAULT.analyze(matrix).eigenvalues());
        assertThat(padded.warnings())
                .containsExactly(
                        "constant columns are left out: column 10",
                        "repeated columns are left out: column 11 repeats column 3");
        assertThat(summed.count()).isEqualTo(2);
        assertThat(summed.warnings()).singleElement().asString().contains("rank 10 of 11");
    }

    @Test
    void standardisingUndoesAColumnsUnit() {
        double[][] matrix = eachRow(draw(400, 10, 1), row -> and(row, 1000 * random.nextGaussian()));

        assertThat(Pca.DEFAULT.analyze(matrix).warnings())
                .anyMatch(warning -> warning.matches(".*column 10 varies.*--standardise"));
        PrincipalComponents found = new Pca("auto", true, true).analyze(matrix);
        assertThat(found.count()).isZero();
        assertThat(found.noiseVariance()).isCloseTo(1, within(1e-5));
    }

    @Test
    void withoutCentringTheMeanIsAComponent() {
        assertThat(new Pca("auto", false, false).analyze(draw(400, 10, 1, 20)).count())
                .isEqualTo(2);
    }

    @Test
    void whatCannotBeCountedIsRefusedByName() {
        double[][] holed = draw(50, 4, 1);
        holed[6][2] = Double.NaN;
        refused(holed, "row 7 of its numbers, column 2");
        refused(new double[][] {{1, 2}, {3, 5}}, "too few");
        refused(new double[][] {{1, 2}, {3}, {4, 5}}, "different lengths");
        refused(new double[9][4], "constant");
        double[] row = new double[2001];
        refused(Stream.generate(() -> row).limit(2001).toArray(double[][]::new), "more than 2000 rows and");
    }

    private static void refused(double[][] matrix, String words) {
        assertThatThrownBy(() -> Pca.DEFAULT.analyze(matrix))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }
}
