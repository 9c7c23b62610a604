package pelorus.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;

class SimulatedSourceTest {
    @Test
    void theSceneStatesItsArrayAndResumesExactly() throws IOException {
        Settings settings = Settings.EMPTY.with("source.scene", "steady");
        try (SampleSource first = new SimulatedSourceFactory().open(settings, "")) {
            take(first, 1001);
            try (SampleSource second = new SimulatedSourceFactory().open(settings, first.bookmark())) {
                assertThat(take(second, 300)).isEqualTo(take(first, 300));
                assertThat(second.format().positionsM()).hasSize(8).startsWith(0.0, 0.04);
                assertThat(second.format().lengthSamples()).hasValue(30 * 16_000);
            }
        }
    }

    private static float[] take(SampleSource source, int samples) throws IOException {
        float[] values = new float[samples * source.format().floatsPerSample()];
        assertThat(source.read(values, 0, samples)).isEqualTo(samples);
        return values;
    }
}
