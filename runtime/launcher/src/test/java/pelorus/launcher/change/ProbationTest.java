package pelorus.launcher.change;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import pelorus.launcher.felix.HealthSnapshot;
import pelorus.launcher.felix.HealthSnapshot.Reading;

/** Frames of 100 ms, a steady time of 1 s and a timeout of 15 s; the expected times are worked out from those. */
class ProbationTest {
    private static final HealthSnapshot NOTHING = new HealthSnapshot(Map.of(), Map.of());

    private Baseline before = baseline(frames(0, null), frames(1, null));
    private Set<String> bundles = Set.of("owner");

    @Test
    void passesWithTheFirstFrameAfterTheSteadyTime() {
        assertThat(verdictOn(ms -> frames(ms / 100, null))).isEqualTo("1100 passed");
    }

    @Test
    void aFaultStartsTheSteadyTimeAgain() {
        assertThat(verdictOn(ms -> frames(ms / 100, ms == 900 ? "once" : null))).isEqualTo("2000 passed");
    }

    @Test
    void framesThatAllFailEndItAfterAThirdOfTheTimeout() {
        assertThat(verdictOn(ms -> frames(0, "thrown"))).isEqualTo("5300 thrown");
    }

    @Test
    void framesThatFailNowAndThenNeverPass() {
        assertThat(verdictOn(ms -> frames(ms / 100, ms % 500 == 0 ? "thrown" : null)))
                .isEqualTo("16500 thrown");
    }

    @Test
    void framesThatWereAlreadyQueuedProveNothing() {
        assertThat(verdictOn(ms -> frames(Math.min(ms / 100, 5), null))).isEqualTo("16500 The frames have stopped.");
    }

    @Test
    void aBrokerGetsTheWholeTimeout() {
        before = baseline(broker(null), broker(null));

        assertThat(verdictOn(ms -> broker("refused"))).isEqualTo("16100 refused");
        assertThat(verdictOn(ms -> broker(ms < 12_000 ? "connecting" : null))).isEqualTo("12900 passed");
    }

    @Test
    void whatWasDownOrStillBeforeNeedNotWorkAfterwards() {
        before = baseline(broker("away"), broker("away"));
        assertThat(verdictOn(ms -> broker("away"))).isEqualTo("1000 passed");

        before = baseline(frames(4, null), frames(4, null));
        assertThat(verdictOn(ms -> frames(4, null))).isEqualTo("1000 passed");
    }

    @Test
    void aVitalMustStayEvenIfItWasDownUnlessItsBundleIsRemoved() {
        before = baseline(broker("away"), broker("away"));
        assertThat(verdictOn(ms -> NOTHING)).isEqualTo("5100 The bundle owner no longer reports on mqtt.");

        bundles = Set.of();
        assertThat(verdictOn(ms -> NOTHING)).isEqualTo("1000 passed");
    }

    @Test
    void onlyNewFaultsCount() {
        HealthSnapshot old = new HealthSnapshot(Map.of("a", "old"), Map.of());
        before = baseline(old, old);

        assertThat(verdictOn(ms -> old)).isEqualTo("1000 passed");
        assertThat(verdictOn(ms -> new HealthSnapshot(Map.of("a", "old", "b", "new"), Map.of())))
                .isEqualTo("5100 new");
    }

    @Test
    void theBaselineWaitsForAFrameButNotForEver() {
        Baseline still = baseline(frames(4, null), frames(4, null));

        assertThat(before.isComplete(Duration.ZERO)).isTrue();
        assertThat(still.isComplete(Duration.ofMillis(2300))).isFalse();
        assertThat(still.isComplete(Duration.ofMillis(2301))).isTrue();
    }

    private String verdictOn(IntFunction<HealthSnapshot> atMs) {
        Probation probation = new Probation(before, bundles, Duration.ofSeconds(1), Duration.ofSeconds(15));
        for (int ms = 0; ms < 60_000; ms += 100) {
            Probation.Verdict verdict = probation.judge(atMs.apply(ms), Duration.ofMillis(ms));
            if (!verdict.equals(Probation.Verdict.OPEN)) {
                return ms + " " + verdict.fault().orElse("passed");
            }
        }
        return "never";
    }

    private static Baseline baseline(HealthSnapshot first, HealthSnapshot second) {
        Baseline baseline = new Baseline(first);
        baseline.add(second);
        return baseline;
    }

    private static HealthSnapshot frames(long done, String fault) {
        Reading reading =
                new Reading("owner", Optional.ofNullable(fault), OptionalLong.of(done), Duration.ofMillis(100));
        return new HealthSnapshot(Map.of(), Map.of("frames", reading));
    }

    private static HealthSnapshot broker(String fault) {
        Reading reading = new Reading("owner", Optional.ofNullable(fault), OptionalLong.empty(), Duration.ZERO);
        return new HealthSnapshot(Map.of(), Map.of("mqtt", reading));
    }
}
