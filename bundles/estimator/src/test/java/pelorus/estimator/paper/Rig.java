package pelorus.estimator.paper;

import java.util.Map;
import pelorus.api.Settings;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.FftFrontEnds;
import pelorus.simulator.PaperScene;
import pelorus.simulator.SoundScene;

/** The real front end before the paper's estimators. */
final class Rig {
    private final StreamFormat format;
    private final Settings settings;
    private final FrontEnd frontEnd;
    private final Layout layout;

    Rig(StreamFormat format, Map<String, String> keys) {
        this.format = format;
        settings = new Settings(Map.of("frame.length", "all")).with(keys);
        frontEnd = new FftFrontEnds().create(settings, format);
        layout = new FftFrontEnds().layout(settings, format);
    }

    static Rig of(PaperScene scene) {
        return new Rig(scene.format(), Map.of("frame.length", String.valueOf(scene.frameSamples())));
    }

    static Estimate estimate(Method method, PaperScene scene, Map<String, String> keys) {
        Rig rig = new Rig(scene.format(), keys);
        return rig.estimator(method).estimate(rig.spectra(scene.draw(1).samples()));
    }

    static Estimate estimate(Method method, SoundScene scene, Map<String, String> keys) {
        Rig rig = new Rig(scene.format(), keys);
        return rig.estimator(method).estimate(rig.spectra(scene.samples(1)));
    }

    static double[] anglesDeg(Estimate estimate) {
        return estimate.sources().stream().mapToDouble(Bearing::angleDeg).toArray();
    }

    Spectra spectra(float[] samples) {
        frontEnd.begin();
        frontEnd.add(samples, 0, samples.length / format.floatsPerSample());
        return frontEnd.finish();
    }

    Estimator estimator(Method method) {
        return new PaperEstimators().create(method.label(), settings, layout);
    }

    long memoryBytes(Method method) {
        return new PaperEstimators().memoryBytes(method.label(), settings, layout);
    }
}
