package pelorus.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ParabolaTest {
    @Test
    void findsTheTopOfAParabola() {
        // By hand: −(4x − 1)² at −1, 0 and 1.
        assertThat(Parabola.top(-25, -1, -9)).isEqualTo(0.25);
    }

    @Test
    void staysWithinHalfAStepOfThePeak() {
        assertThat(Parabola.top(0, 3, 5)).isEqualTo(0.5);
    }

    @Test
    void aLevelRunOrTheLogarithmOfZeroLeavesThePeakInPlace() {
        assertThat(Parabola.top(1, 1, 1)).isZero();
        assertThat(Parabola.top(Math.log(0), 1, 0)).isZero();
    }
}
