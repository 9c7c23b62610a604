package pelorus.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class RetriesTest {
    private final Retries retries = new Retries();

    @Test
    void aBrokerThatRefusesIsAskedAboutEveryFiveSeconds() {
        assertThat(attemptsInAnHour(retries::failed)).isBetween(720, 965);
    }

    @Test
    void aConnectionThatKeepsEndingIsRenewedAboutEveryTwentySeconds() {
        assertThat(attemptsInAnHour(retries::dropped)).isBetween(180, 246);
        assertThat(retries.keepsDropping()).isTrue();
    }

    @Test
    void aBrokerThatKeepsRestartingIsNotTakenForARival() {
        for (int restart = 0; restart < 10; restart++) {
            assertThat(retries.dropped()).isLessThan(Duration.ofSeconds(1));
            assertThat(retries.keepsDropping()).isFalse();
            assertThat(retries.failed()).isLessThan(Duration.ofSeconds(1));
        }
    }

    private static int attemptsInAnHour(Supplier<Duration> wait) {
        int attempts = 0;
        for (long millis = 0; millis < 3_600_000; millis += wait.get().toMillis()) {
            attempts++;
        }
        return attempts;
    }
}
