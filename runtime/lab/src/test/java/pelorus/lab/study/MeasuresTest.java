package pelorus.lab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;

class MeasuresTest {
    private static RunOutcome found(double... anglesDeg) {
        List<Bearing> sources = Arrays.stream(anglesDeg)
                .mapToObj(deg -> new Bearing(deg, 1, 0, 0, 0, List.of()))
                .toList();
        return new RunOutcome(
                new Estimate("", sources, List.of(), 9, 0.5, true, List.of()),
                List.of(40.0, 60.0),
                4,
                Optional.empty());
    }

    @Test
    void thePapersAngleErrorIsTheMeanDistanceToTheNearestSource() {
        assertThat(found(41, 58, 84).value(Measure.ANGLE_ERROR)).isCloseTo(100 * 9.0 / 180, within(1e-12));
        assertThat(found().value(Measure.ANGLE_ERROR)).isEqualTo(100);
    }

    @Test
    void aRightCountAtTheWrongAnglesIsNotResolved() {
        assertThat(found(50.5, 120).value(Measure.RIGHT_COUNT)).isEqualTo(100);
        assertThat(found(50.5, 120).value(Measure.RESOLVED)).isZero();
        assertThat(found(50.5, 120).value(Measure.ANGLE_RMSE)).isNaN();
        assertThat(found(41, 53).value(Measure.ANGLE_RMSE)).isEqualTo(5);
        assertThat(found(41, 53).value(Measure.RELATIVE_SIGMA_RMSE)).isEqualTo(50);
    }

    @Test
    void theCumulativeErrorIntegratesTheGapBetweenTwoStaircases() {
        CumulativeError error = CumulativeError.of(
                new double[] {80}, new float[][] {{4, 0}}, new double[] {100}, new float[][] {{4, 1}}, 2);

        // By hand. Bin 0 lacks 4 for 20°; bin 1 has 1 too much for 80°. With nothing found, bin 0 lacks 4 for 100°.
        assertThat(error.rmse(1)).isCloseTo(Math.sqrt((16 * 20 + 80) / 2.0), within(1e-9));
        assertThat(error.rmse(0)).isCloseTo(Math.sqrt(16 * 100 / 2.0), within(1e-9));
    }
}
