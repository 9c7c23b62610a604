package pelorus.frontend.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
    @CsvSource({"1,0,3", "2,0,16", "3,5,1100", "5,17,2500", "8,0,4096", "11,1,130", "10,3,1100"})
    void bothKernelsGiveTheSameCovariance(int sensors, int from, int to) {
        float[][] rows = rows(2 * sensors, to);
        HermitianSum expected = new HermitianSum(sensors);
        HermitianSum actual = new HermitianSum(sensors);

        plain.addCovariance(rows, from, to, expected);
        vector.addCovariance(rows, from, to, actual);

        for (int i = 0; i < sensors; i++) {
            assertThat(expected.re(i, i)).isPositive();
            for (int j = 0; j <= i; j++) {
                assertThat(actual.re(i, j)).isCloseTo(expected.re(i, j), within(4e-7 * expected.re(i, i)));
                assertThat(actual.im(i, j)).isCloseTo(expected.im(i, j), within(4e-7 * expected.re(i, i)));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1,0,3", "4,0,64", "5,9,1001"})
    void bothKernelsGiveTheSameBeamAndMoments(int sensors, int from, int count) {
        float[][] rows = rows(2 * sensors, from + count);
        float[] weights = rows(1, 2 * sensors)[0];
        float[][] expected = rows(2, count);
        float[][] actual = rows(2, count);
        double[] expectedMoments = new double[2];
        double[] actualMoments = new double[2];

        plain.beam(rows, weights, from, count, expected);
        vector.beam(rows, weights, from, count, actual);
        plain.moments(rows[0], count, expectedMoments);
        vector.moments(rows[0], count, actualMoments);

        assertThat(actual[0]).containsExactly(expected[0], within(1e-5f));
        assertThat(actual[1]).containsExactly(expected[1], within(1e-5f));
        assertThat(actualMoments).containsExactly(expectedMoments, within(4e-7 * count));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 32, 256})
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
    @ValueSource(ints = {4, 256, 512, 16_384})
    void bothKernelsGiveTheSameLongSpectrumWithZeroInTheMiddle(int length) {
        float[][] expected = rows(2, length);
        float[][] actual = {expected[0].clone(), expected[1].clone()};
        double sum = IntStream.range(0, length).mapToDouble(n -> expected[0][n]).sum();

        plain.rowTransform(length).forward(expected[0], expected[1]);
        vector.rowTransform(length).forward(actual[0], actual[1]);

        float tolerance = 1e-6f * length;
        assertThat(expected[0][length / 2]).isCloseTo((float) sum, within(tolerance));
        assertThat(actual[0]).containsExactly(expected[0], within(tolerance));
        assertThat(actual[1]).containsExactly(expected[1], within(tolerance));
    }
}
