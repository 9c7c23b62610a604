package pelorus.pipeline;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PacerTest {
    @Test
    void theTimeSpentOnAFrameIsTakenOffTheNextWait() {
        Pacer pacer = new Pacer(1, 0);

        assertThat(pacer.waitFor(0.25, 0)).isEqualTo(ofMillis(250));
        assertThat(pacer.waitFor(0.25, ofMillis(300).toNanos())).isEqualTo(ofMillis(200));
    }

    @Test
    void aLongHaltIsNotCaughtUp() {
        Pacer pacer = new Pacer(2, 0);

        assertThat(pacer.waitFor(1, ofSeconds(60).toNanos())).isEqualTo(ZERO);
        assertThat(pacer.waitFor(1, ofSeconds(60).toNanos())).isEqualTo(ofMillis(500));
    }
}
