package pelorus.estimator.sound;

import pelorus.api.Settings;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.FrontEndFactory;
import pelorus.api.spectra.Spectra;
import pelorus.api.stream.StreamEstimator;
import pelorus.estimator.auto.AutoFactory;
import pelorus.frontend.FftFrontEnds;

/** The real front end followed by the estimator. */
final class Listener {
    private final FrontEnd frontEnd;
    private final Estimator estimator;
    private final int channels;

    Listener(Line line, double seconds, String... keysAndValues) {
        this(
                settings(line, seconds, keysAndValues),
                new StreamFormat(line.sensors(), line.rateHz(), false, Delivery.RECORDED));
    }

    Listener(Settings settings, StreamFormat format) {
        FrontEndFactory factory = new FftFrontEnds();
        frontEnd = factory.create(settings, format);
        estimator = new AutoFactory().create("auto", settings, factory.layout(settings, format));
        channels = format.channels();
    }

    private static Settings settings(Line line, double seconds, String... keysAndValues) {
        Settings settings = line.settings().with("frame.length", String.valueOf(Math.round(seconds * line.rateHz())));
        for (int index = 0; index < keysAndValues.length; index += 2) {
            settings = settings.with(keysAndValues[index], keysAndValues[index + 1]);
        }
        return settings;
    }

    Estimate hear(float[] samples) {
        return hear(samples, 0, samples.length / channels);
    }

    Estimate hear(float[] samples, int first, int count) {
        return estimator.estimate(spectra(samples, first, count));
    }

    /** For a frame that follows the last one directly. */
    Estimate hearNext(float[] samples, int first, int count) {
        return ((StreamEstimator) estimator).estimateNext(spectra(samples, first, count));
    }

    Spectra spectra(float[] samples, int first, int count) {
        frontEnd.begin();
        frontEnd.add(samples, first, count);
        return frontEnd.finish();
    }

    Estimator estimator() {
        return estimator;
    }
}
