package pelorus.finder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import pelorus.api.estimate.Estimate;
import pelorus.simulator.Emitter;
import pelorus.simulator.PaperScene;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;

/** A count that cannot go higher says so, and names the limit that holds it. */
class CountLimitTest {
    private static final String MAXIMUM = "--max-sources";
    private static final String ARRAY = "this array can separate";

    static Stream<Arguments> methods() {
        return Stream.of("auto", "map-dtft", "map-music", "map-pca", "aic", "mdl")
                .flatMap(method -> Stream.of(Arguments.of(method, true), Arguments.of(method, false)));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aCountAtTheMaximumDrawsAWarningUnlessItWasGiven(String method, boolean iq) {
        for (int max : List.of(1, 2)) {
            Estimate estimate = estimate(finder(method).set("estimator.sources.max", max + ""), iq, 8, 60, 120);

            assertThat(estimate.count()).isEqualTo(max);
            assertThat(estimate.warnings()).singleElement().asString().contains(MAXIMUM);
        }
        assertThat(estimate(finder(method).set("estimator.sources", "2"), iq, 8, 60, 120)
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aCountBelowTheMaximumDrawsNone(String method, boolean iq) {
        Estimate estimate = estimate(finder(method).set("estimator.sources.max", "4"), iq, 8, 60, 120);

        assertThat(estimate.count()).isBetween(2, 3);
        assertThat(estimate.warnings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void whereTheArrayIsTheLimitTheOptionIsNotOfferedAsACure(String method, boolean iq) {
        assertThat(estimate(finder(method), iq, 2, 60).warnings())
                .singleElement()
                .asString()
                .contains(ARRAY)
                .doesNotContain(MAXIMUM);
    }

    @Test
    void theDefaultMaximumWarnsToo() {
        double[] anglesDeg = {20, 35, 45, 55, 65, 74, 82, 90, 98, 106, 115, 125, 135, 145, 160};

        Estimate estimate = estimate(finder("map-pca"), true, 32, anglesDeg);

        assertThat(estimate.count()).isEqualTo(10);
        assertThat(estimate.warnings()).singleElement().asString().contains(MAXIMUM);
    }

    private static DirectionFinder.Builder finder(String method) {
        return DirectionFinder.builder().method(method).rateHz(16_000);
    }

    private static Estimate estimate(DirectionFinder.Builder finder, boolean iq, int sensors, double... anglesDeg) {
        if (iq) {
            PaperScene scene = new PaperScene()
                    .sensors(sensors)
                    .anglesDeg(anglesDeg)
                    .signal(PaperScene.Signal.NOISE)
                    .overlap(1)
                    .bins(1024)
                    .snrDb(20);
            return finder.sensors(sensors)
                    .spacingWavelengths(0.5)
                    .build()
                    .estimate(scene.draw(1).samples());
        }
        SoundScene scene = new SoundScene().sensors(sensors, 0.04).noiseDb(-36);
        for (double angleDeg : anglesDeg) {
            scene.add(Emitter.at(angleDeg, Sound.WHITE));
        }
        return finder.sensors(sensors).spacingM(0.04).build().estimate(scene.samples(1));
    }
}
