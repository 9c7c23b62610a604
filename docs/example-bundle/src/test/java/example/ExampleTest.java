package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;

/** By hand: at half-wave spacing, a wave from 60° gains π cos 60°, a quarter turn, from one sensor to the next. */
class ExampleTest {
    @Test
    void aQuarterTurnIsSixtyDegrees() {
        assertEquals(60, PhaseEstimator.angleDeg(Math.PI / 2, 0.5), 1e-9);
    }

    @Test
    void theToneLeadsByAQuarterTurnAtTheSecondSensor() throws IOException {
        float[] sample = new float[4];
        try (SampleSource tone = new ToneSource().open(Settings.EMPTY.with("example.angle", "60"), SourceFactory.START)) {
            tone.read(sample, 0, 1);
        }
        assertEquals(Math.PI / 2, Math.atan2(sample[3], sample[2]) - Math.atan2(sample[1], sample[0]), 0.05);
    }
}
