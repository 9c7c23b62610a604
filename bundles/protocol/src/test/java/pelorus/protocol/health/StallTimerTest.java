package pelorus.protocol.health;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class StallTimerTest {
    @Test
    void onlyTheCallInHandCanHaveLastedTooLong() {
        AtomicLong nanos = new AtomicLong();
        StallTimer timer = new StallTimer(nanos::get);

        timer.start();
        nanos.addAndGet(ofSeconds(6).toNanos());
        assertThat(timer.hasLasted(ofSeconds(5))).isTrue();
        assertThat(timer.hasLasted(ofSeconds(6))).isFalse();

        timer.stop();
        assertThat(timer.hasLasted(ofSeconds(5))).isFalse();
        timer.start();
        assertThat(timer.hasLasted(ofSeconds(5))).isFalse();
    }

    @Test
    void aWaitEndsWithTheCallTheLimitOrTheCallersPatience() throws InterruptedException {
        CompletableFuture<Void> call = new CompletableFuture<>();

        assertThat(StallTimer.await(call, ofMillis(100), () -> false)).isEqualTo(ofMillis(100));
        assertThat(StallTimer.await(call, ofDays(1), () -> true)).isZero();

        call.completeExceptionally(new IllegalStateException());
        assertThat(StallTimer.await(call, ofDays(1), () -> false)).isZero();
    }
}
