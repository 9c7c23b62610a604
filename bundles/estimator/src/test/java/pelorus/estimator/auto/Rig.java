package pelorus.estimator.auto;

import java.util.HashMap;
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

/** The real front end and {@code auto}, with settings given as {@code key=value}. */
final class Rig {
    final Estimator estimator;
    private final FrontEnd frontEnd;
    private final StreamFormat format;

    Rig(PaperScene scene, String... pairs) {
        this(scene.format(), scene.frameSamples(), pairs);
    }

    Rig(StreamFormat format, int frameSamples, String... pairs) {
        this.format = format;
        Map<String, String> values = new HashMap<>(Map.of("frame.length", String.valueOf(frameSamples)));
        for (String pair : pairs) {
            values.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
        }
        Settings settings = new Settings(values);
        FftFrontEnds frontEnds = new FftFrontEnds();
        Layout layout = frontEnds.layout(settings, format);
        frontEnd = frontEnds.create(settings, format);
        estimator = new AutoFactory().create("auto", settings, layout);
    }

    static Estimate estimate(PaperScene scene, String... pairs) {
        return new Rig(scene, pairs).estimate(scene.draw(1).samples());
    }

    static double[] angles(Estimate estimate) {
        return estimate.sources().stream().mapToDouble(Bearing::angleDeg).toArray();
    }

    Estimate estimate(float[] samples) {
        return estimator.estimate(spectra(samples));
    }

    Spectra spectra(float[] samples) {
        frontEnd.begin();
        frontEnd.add(samples, 0, samples.length / format.floatsPerSample());
        return frontEnd.finish();
    }
}
