package pelorus.simulator;

import java.io.IOException;
import org.osgi.service.component.annotations.Component;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.swap.Replay;

/** {@code source.type = simulated}: half a minute of the scene that {@code source.scene} names. */
@Component
public final class SimulatedSourceFactory implements SourceFactory {
    private static final int SKIP_SAMPLES = 256;

    @Override
    public String type() {
        return "simulated";
    }

    @Override
    public SampleSource open(Settings settings, String bookmark) throws IOException {
        Scene scene = switch (SimulatorKeys.SCENE.get(settings)) {
            case "steady" -> new SoundScene().durationS(30).add(Emitter.at(60, Sound.WHITE));
            case "ring" -> SoundScene.ring();
            case "silence" -> new SoundScene().durationS(30);
            case "paper" -> new PaperScene().snrDb(10).frames(120);
            case "site" -> SiteScene.heardAt(settings);
            default -> SoundScene.demo();
        };
        long seed = SimulatorKeys.SEED.get(settings);
        return new Replay(first -> skip(scene.play(seed), first), SharedKeys.LOOP.get(settings), bookmark);
    }

    /** A scene's state is that of its random streams, so it is played up to the place. */
    private static SampleSource skip(SampleSource source, long samples) throws IOException {
        float[] passed = new float[SKIP_SAMPLES * source.format().floatsPerSample()];
        long left = Math.min(samples, source.format().lengthSamples().orElseThrow());
        while (left > 0) {
            left -= source.read(passed, 0, (int) Math.min(left, SKIP_SAMPLES));
        }
        return source;
    }
}
