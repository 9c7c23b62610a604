package pelorus.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class DirectionScanTest {
    @Test
    void aQuarterTurnPerSensorIsSixtyDegrees() {
        // By hand: at half-wave spacing the phase step is π cos φ. A slip of the sign would give 120°.
        ComplexMatrix wave = new ComplexMatrix(4, 1);
        wave.reshape(4, 1);
        float[] pairs = new float[8];

        Steering.fill(new double[] {0, 1, 2, 3}, 0.5, Steering.cosine(60), wave, 0);
        wave.copyColumnsTo(pairs);

        assertThat(pairs).containsExactly(new float[] {1, 0, 0, 1, -1, 0, 0, -1}, within(1e-6f));
    }

    @Test
    void oneWaveGivesTheBeamPatternOfAnyArray() {
        assertBeamPattern(new double[] {0, 0.5, 1, 2.5}, 2.5, 0.5);
        assertBeamPattern(new double[] {0, 7.31, 0.02, -2.6}, 9.91, 0);
        assertBeamPattern(new double[] {0, 0.4, 311.7}, 311.7, 0);
    }

    private static void assertBeamPattern(double[] positions, double span, double pitch) {
        int sensors = positions.length;
        ComplexMatrix wave = new ComplexMatrix(sensors, 1);
        ComplexMatrix covariance = new ComplexMatrix(sensors, sensors);
        wave.reshape(sensors, 1);
        Steering.fill(positions, 1, 0.3, wave, 0);
        covariance.setZero(sensors, sensors);
        covariance.addOuterProduct(1, wave, wave);
        DirectionScan scan = new DirectionScan(201, point -> point / 100.0 - 1, span, pitch);

        scan.add(2, covariance, positions, 1);
        double[] values = scan.evaluate();

        for (int point = 0; point < 201; point++) {
            double expected = 0;
            for (double first : positions) {
                for (double second : positions) {
                    expected += 2 * Math.cos(2 * Math.PI * (first - second) * (point / 100.0 - 1 - 0.3));
                }
            }
            assertThat(values[point]).isCloseTo(expected, within(1e-4));
        }
        // The parabola through the peak and its neighbours has its top at the wave's cosine, which is that of point
        // 130.
        assertThat(values[130]).isGreaterThan(values[129]).isGreaterThanOrEqualTo(values[131]);
        double steps = (values[131] - values[129]) / (2 * (2 * values[130] - values[129] - values[131]));
        assertThat(steps / 100).isCloseTo(0, within(1e-4));
    }
}
