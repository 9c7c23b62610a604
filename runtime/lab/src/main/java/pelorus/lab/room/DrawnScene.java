package pelorus.lab.room;

import java.util.List;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;
import pelorus.simulator.Flaws;
import pelorus.simulator.Playback;
import pelorus.simulator.Scene;

/** A scene such as training sees, for a user to record. It is drawn already, so a later seed changes nothing. */
public record DrawnScene(SceneFamily family, SimulatedTake take) implements Scene {
    private static final float PEAK = 0.5f;

    @Override
    public StreamFormat format() {
        return take.format();
    }

    /** Scaled so that nothing looks clipped. */
    @Override
    public SampleSource play(long seed) {
        float[] samples = take.samples().clone();
        float peak = Float.MIN_NORMAL;
        for (float sample : samples) {
            peak = Math.max(peak, Math.abs(sample));
        }
        for (int at = 0; at < samples.length; at++) {
            samples[at] = samples[at] / peak * PEAK;
        }
        return new Playback(format(), block -> samples);
    }

    /** None is listed: they change with frequency and direction, which this cannot express. */
    @Override
    public Flaws flaws(long seed) {
        return new Flaws(List.of());
    }
}
