package pelorus.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
    private final Kernel plain = new PlainKernel();
    private final Kernel vector = Kernels.vector().orElseThrow();

    @ParameterizedTest
    @CsvSource({"1,0,3", "2,0,16", "3,5,1100", "5,17,2500", "8,0,4096", "11,1,130", "10,3,1100", "100,0,600"})
    void bothKernelsGiveTheSameCovariance(int sensors, int from, int to) {
        float[][] rows = rows(2 * sensors, to);
        HermitianSum expected = new HermitianSum(sensors);
        HermitianSum actual = new HermitianSum(sensors);

        plain.covarianceSums(sensors).add(rows, from, to, 1, expected);
        vector.covarianceSums(sensors).add(rows, from, to, 1, actual);

        for (int i = 0; i < sensors; i++) {
            assertThat(expected.re(i, i)).isPositive();
            for (int j = 0; j <= i; j++) {
                assertThat(actual.re(i, j)).isCloseTo(expected.re(i, j), within(4e-7 * expected.re(i, i)));
                assertThat(actual.im(i, j)).isCloseTo(expected.im(i, j), within(4e-7 * expected.re(i, i)));
            }
        }
    }

    /** Three real products stand for a complex one, so a loud sensor's rounding must not reach a faint one's elements. */
    @Test
    void eachElementIsExactInItsOwnSensorsScale() {
        int sensors = 7;
        int columns = 2048;
        float[][] rows = rows(2 * sensors, columns);
        for (int row = 0; row < rows.length; row++) {
            for (int n = 0; n < columns; n++) {
                rows[row][n] = (float) ((rows[row][n] + 3) * Math.pow(10, -(row / 2)));
            }
        }
        for (Kernel kernel : List.of(plain, vector)) {
            HermitianSum sum = new HermitianSum(sensors);

            kernel.covarianceSums(sensors).add(rows, 0, columns, 1, sum);

            for (int i = 0; i < sensors; i++) {
                for (int j = 0; j <= i; j++) {
                    double re = dot(rows[2 * i], rows[2 * j]) + dot(rows[2 * i + 1], rows[2 * j + 1]);
                    double im = dot(rows[2 * i + 1], rows[2 * j]) - dot(rows[2 * i], rows[2 * j + 1]);
                    double scale = Math.sqrt(sum.re(i, i) * sum.re(j, j));
                    assertThat(sum.re(i, j)).isCloseTo(re, within(2e-7 * scale));
                    assertThat(sum.im(i, j)).isCloseTo(im, within(2e-7 * scale));
                }
            }
        }
    }

    private static double dot(float[] one, float[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(n -> (double) one[n] * other[n])
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"1,0,3", "4,0,64", "5,9,1001", "11,2,100"})
    void bothKernelsGiveTheSameBeamAndMoments(int sensors, int from, int count) {
        float[][] rows = rows(2 * sensors, from + count);
        float[][] weights = rows(3, 2 * sensors);
        float[][] expected = rows(6, count);
        float[][] actual = rows(6, count);
        double[] expectedMoments = new double[2];
        double[] actualMoments = new double[2];

        plain.beams(rows, weights, 3, from, count, expected);
        vector.beams(rows, weights, 3, from, count, actual);
        plain.moments(rows[0], count, expectedMoments);
        vector.moments(rows[0], count, actualMoments);

        for (int row = 0; row < 6; row++) {
            assertThat(actual[row]).containsExactly(expected[row], within(1e-5f));
        }
        assertThat(actualMoments).containsExactly(expectedMoments, within(4e-7 * count));
    }

    @ParameterizedTest
    @CsvSource({"1,1", "7,32", "101,64", "30,48"})
    void bothKernelsAddRowsAsTheDefinitionDoes(int count, int length) {
        float[][] rows = rows(count, length);
        float[] factors = rows(1, count)[0];
        for (int row = 2; row < count; row += 3) {
            factors[row] = 0;
        }
        for (Kernel kernel : List.of(plain, vector)) {
            float[] sum = new float[length];
            Arrays.fill(sum, 1);

            kernel.addRows(rows, factors, sum);

            for (int at = 0; at < length; at++) {
                int column = at;
                double expected = 1
                        + IntStream.range(0, count)
                                .mapToDouble(row -> factors[row] * rows[row][column])
                                .sum();
                assertThat(sum[at]).isCloseTo((float) expected, within(2e-5f));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8, 32, 256})
    void theVectorTransformAgreesWithJTransforms(int length) {
        float[][] signal = rows(2, SegmentTransform.SEGMENTS * length);
        SegmentTransform expected = plain.segmentTransform(length);
        SegmentTransform actual = vector.segmentTransform(length);
        float[] expectedEnergies = new float[length];
        float[] actualEnergies = new float[length];

        expected.forward(signal, expectedEnergies);
        actual.forward(signal, actualEnergies);

        assertThat(actualEnergies).containsExactly(expectedEnergies, within(1e-4f * length));
        for (int segment = 0; segment < SegmentTransform.SEGMENTS; segment += 5) {
            for (int bin = 0; bin < length; bin++) {
                assertThat(actual.re(segment, bin)).isCloseTo(expected.re(segment, bin), within(1e-4f));
                assertThat(actual.im(segment, bin)).isCloseTo(expected.im(segment, bin), within(1e-4f));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"4,0,16", "4,0,3", "10,6,37", "33,29,128"})
    void fourColumnsBecomeRowsAndNothingElseIsTouched(int width, int column, int count) {
        float[] matrix = rows(1, width * count)[0];
        matrix[column] = Float.NaN;
        for (Kernel kernel : List.of(plain, vector)) {
            float[][] rows = new float[5][count + 3];
            float[][] expected = new float[5][count + 3];
            for (int n = 0; n < 4 * count; n++) {
                expected[1 + n % 4][2 + n / 4] = matrix[n / 4 * width + column + n % 4];
            }

            kernel.transposeFour(matrix, column, width, count, rows, 1, 2);

            assertThat(Arrays.deepToString(rows)).isEqualTo(Arrays.deepToString(expected));
        }
    }

    @ParameterizedTest
    @CsvSource({"2,4,0,64", "5,16,7,700", "3,64,0,1100", "4,3,1,100", "2,128,0,300"})
    void bothKernelsGiveTheSameSubBands(int sensors, int binsEach, int from, int to) {
        float[][] rows = rows(2 * sensors, to);
        HermitianSum[] actual = new HermitianSum[1 + (to - from + binsEach - 1) / binsEach];
        Arrays.setAll(actual, subBand -> new HermitianSum(sensors));

        vector.subBandSums(sensors, binsEach).add(rows, from, to, 0.5, actual, 1);

        for (int subBand = 1, start = from; start < to; subBand++, start += binsEach) {
            HermitianSum expected = new HermitianSum(sensors);
            plain.covarianceSums(sensors).add(rows, start, Math.min(to, start + binsEach), 1, expected);
            for (int i = 0; i < sensors; i++) {
                for (int j = 0; j <= i; j++) {
                    assertThat(2 * actual[subBand].re(i, j)).isCloseTo(expected.re(i, j), within(2e-6 * binsEach));
                    assertThat(2 * actual[subBand].im(i, j)).isCloseTo(expected.im(i, j), within(2e-6 * binsEach));
                }
            }
        }
    }

    @Test
    void vectorsAreUsedOnlyWhereTheJitHasInstructionsForThem() {
        String server = "OpenJDK 64-Bit Server VM";
        assertThat(Kernels.minVectorLanes("aarch64", server, "mixed mode, sharing"))
                .isEqualTo(4);
        assertThat(Kernels.minVectorLanes("amd64", server, "mixed mode")).isEqualTo(8);
        assertThat(new int[] {
                    Kernels.minVectorLanes("arm", "OpenJDK Server VM", "mixed mode"),
                    Kernels.minVectorLanes("amd64", server, "mixed mode, emulated-client, sharing"),
                    Kernels.minVectorLanes("aarch64", server, "interpreted mode"),
                    Kernels.minVectorLanes("aarch64", "OpenJDK 64-Bit Zero VM", "mixed mode")
                })
                .containsOnly(Integer.MAX_VALUE);
    }

    private static float[][] rows(int count, int length) {
        Random random = new Random(31L * count + length);
        float[][] rows = new float[count][length];
        for (float[] row : rows) {
            for (int n = 0; n < length; n++) {
                row[n] = (float) random.nextGaussian();
            }
        }
        return rows;
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 256, 512, 1024, 2048, 16_384})
    void bothKernelsGiveTheSameLongSpectrumWithZeroInTheMiddle(int length) {
        float[][] signal = rows(2, length);
        float[][] expected = new float[2][length];
        float[][] actual = new float[2][length];
        double sum = IntStream.range(0, length).mapToDouble(n -> signal[0][n]).sum();

        plain.rowTransform(length).forward(signal[0].clone(), signal[1].clone(), expected[0], expected[1]);
        vector.rowTransform(length).forward(signal[0], signal[1], actual[0], actual[1]);

        float tolerance = 1e-6f * length;
        assertThat(expected[0][length / 2]).isCloseTo((float) sum, within(tolerance));
        assertThat(actual[0]).containsExactly(expected[0], within(tolerance));
        assertThat(actual[1]).containsExactly(expected[1], within(tolerance));
    }
}
