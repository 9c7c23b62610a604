package pelorus.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SendRateTest {
    private static final long TICK_NANOS = 100_000_000;

    /** A backlog of 17,000, with the default rate of 80. */
    @ParameterizedTest
    @CsvSource({"0, 91, 213", "5, 91, 228", "60, 91, 851", "80, 100, 2300", "200, 310, 175"})
    void aBacklogDrainsWhateverIsMadeMeanwhile(int madePerS, int mostInASecond, int mostS) {
        SendRate rate = new SendRate(17_000, 0);
        Deque<Integer> lastSecond = new ArrayDeque<>(Collections.nCopies(10, 0));
        long sent = 0;
        for (long tick = 1; sent < 17_000 + madePerS * (tick - 1) / 10; tick++) {
            int now = rate.allowance(80, 17_000 + madePerS * tick / 10, tick * TICK_NANOS);
            rate.spend(now);
            sent += now;
            lastSecond.remove();
            lastSecond.add(now);
            assertThat(lastSecond.stream().mapToInt(Integer::intValue).sum()).isLessThanOrEqualTo(mostInASecond);
            assertThat(tick / 10).isLessThanOrEqualTo(mostS);
        }
    }

    @Test
    void newMessagesAloneAreNeverHeldBack() {
        SendRate rate = new SendRate(0, 0);
        Random random = new Random(1);
        long made = 0;
        for (long tick = 1; tick < 1000; tick++) {
            int fresh = random.nextInt(3) * random.nextInt(300);
            made += fresh;
            assertThat(rate.allowance(1, made, tick * TICK_NANOS)).isGreaterThanOrEqualTo(fresh);
            rate.spend(fresh);
        }
    }
}
