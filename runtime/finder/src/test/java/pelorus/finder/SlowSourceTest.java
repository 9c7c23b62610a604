package pelorus.finder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import pelorus.simulator.Emitter;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;

/** Within one frame, a source that moves by a few degrees fills the covariance as a close pair does. */
class SlowSourceTest {
    private static final Sound HISS = new Sound.Noise(300, 6000);

    @Test
    void aSlowSourceIsOneAndAClosePairIsTwo() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<Integer> moving = new ArrayList<>();
        List<Integer> standing = new ArrayList<>();
        for (int seed = 0; seed < 10; seed++) {
            double deg = random.nextDouble(50, 100);
            count(moving, seed, scene().add(Emitter.at(deg, HISS).movingTo(deg + random.nextDouble(10, 40))));
            count(standing, seed, scene().add(Emitter.at(deg, HISS)).add(Emitter.at(deg + 5, HISS)));
        }

        assertThat(moving).filteredOn(count -> count == 1).hasSizeGreaterThanOrEqualTo(76);
        assertThat(standing).filteredOn(count -> count == 2).hasSizeGreaterThanOrEqualTo(76);
    }

    private static SoundScene scene() {
        return new SoundScene().sensors(8, 0.04).durationS(2).snrDb(30);
    }

    /** Adds the counts of the scene's eight frames. */
    private static void count(List<Integer> counts, long seed, SoundScene scene) throws IOException {
        FrameStream stream = DirectionFinder.builder().sensors(8).spacingM(0.04).rateHz(16_000).build().stream()
                .listen(frame -> counts.add(frame.detection().estimate().count()));
        stream.add(scene.samples(seed));
        stream.finish();
    }
}
