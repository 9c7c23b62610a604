package pelorus.estimator.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jtransforms.fft.DoubleFFT_1D;
import pelorus.api.Settings;
import pelorus.api.estimate.Estimate;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.FrontEndFactory;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.auto.AutoFactory;
import pelorus.frontend.FftFrontEnds;

/** One frame of an even array, built from the definition of a wave and apart from the simulator that training uses. */
final class FaultScene {
    static final int SAMPLES = 4096;

    final SplittableRandom random;
    final int sensors;
    final double rateHz;
    final List<Double> anglesDeg = new ArrayList<>();
    private final boolean radio;
    private final double spacingM;
    private final double[][] spectra;
    private final double[] common = new double[SAMPLES];
    private Settings settings;

    private FaultScene(SplittableRandom random, int sensors, boolean radio, double rateHz) {
        this.random = random;
        this.sensors = sensors;
        this.radio = radio;
        this.rateHz = rateHz;
        spacingM = radio ? 0.5 : random.nextDouble(0.025, 0.07);
        spectra = new double[sensors][2 * SAMPLES];
        settings = Settings.EMPTY
                .with(radio ? "array.spacing.wavelengths" : "array.spacing", String.valueOf(spacingM))
                .with("frame.length", String.valueOf(SAMPLES));
    }

    static FaultScene microphones(SplittableRandom random, double rateHz) {
        return new FaultScene(random, random.nextInt(4, 9), false, rateHz);
    }

    static FaultScene antennas(SplittableRandom random, int sensors) {
        return new FaultScene(random, sensors, true, SAMPLES);
    }

    double spanM() {
        return spacingM * (sensors - 1);
    }

    void set(String key, String value) {
        settings = settings.with(key, value);
    }

    /** From 30° to 150°, and at least 25° from the sources so far. */
    double freeAngleDeg() {
        return random.doubles(30, 150)
                .filter(deg -> anglesDeg.stream().allMatch(other -> Math.abs(deg - other) > 25))
                .findFirst()
                .orElseThrow();
    }

    /** A far source of noise. Its level is per sensor, against the sensor's own noise over all frequencies. */
    void source(double angleDeg, double db, double lowHz, double highHz) {
        source(angleDeg, db, lowHz, highHz, 1e6);
    }

    void source(double angleDeg, double db, double lowHz, double highHz, double distanceM) {
        anglesDeg.add(angleDeg);
        wave(angleDeg, db, lowHz, highHz, distanceM);
    }

    /** The same, but not to be reported. */
    void wave(double angleDeg, double db, double lowHz, double highHz, double distanceM) {
        int first = (int) Math.ceil(lowHz / rateHz * SAMPLES);
        int last = (int) Math.floor(highHz / rateHz * SAMPLES);
        double size = Math.sqrt(Math.pow(10, db / 10) * SAMPLES / (last - first + 1) / (radio ? 1 : 2));
        for (int bin = first; bin <= last; bin++) {
            double re = size * (first == last ? Math.sqrt(2) : random.nextGaussian());
            double im = first == last ? 0 : size * random.nextGaussian();
            for (int sensor = 0; sensor < sensors; sensor++) {
                double alongM = sensor * spacingM - spanM() / 2;
                double pathM = Math.hypot(
                        distanceM * Math.cos(Math.toRadians(angleDeg)) - alongM,
                        distanceM * Math.sin(Math.toRadians(angleDeg)));
                double rad = 2 * Math.PI * (distanceM - pathM) * (radio ? 1 : bin * rateHz / SAMPLES / 343);
                add(sensor, bin, re * distanceM / pathM, im * distanceM / pathM, rad);
            }
        }
    }

    /** Adds to one bin of a sensor. A size of 1 is that of the noise there. */
    void add(int sensor, int bin, double re, double im, double rad) {
        int at = 2 * (bin & (SAMPLES - 1));
        spectra[sensor][at] += re * Math.cos(rad) - im * Math.sin(rad);
        spectra[sensor][at + 1] += re * Math.sin(rad) + im * Math.cos(rad);
    }

    /** A line of any frequency that is the same in all channels. */
    void hum(double hz, double size) {
        for (int n = 0; n < SAMPLES; n++) {
            common[n] += size / SAMPLES * Math.cos(2 * Math.PI * hz * n / rateHz);
        }
    }

    /** Scales, turns and delays what a sensor has heard so far. */
    void distort(int sensor, double gain, double rad, int lateSamples) {
        double[] heard = spectra[sensor];
        spectra[sensor] = new double[heard.length];
        for (int bin = 0; bin < SAMPLES; bin++) {
            add(
                    sensor,
                    bin,
                    gain * heard[2 * bin],
                    gain * heard[2 * bin + 1],
                    rad - 2 * Math.PI * bin * lateSamples / SAMPLES);
        }
    }

    /** Adds a conjugate copy of what a sensor has heard so far. */
    void mirror(int sensor, double db, double rad) {
        double[] heard = spectra[sensor].clone();
        double gain = Math.pow(10, db / 20);
        for (int bin = 0; bin < SAMPLES; bin++) {
            add(sensor, -bin, gain * heard[2 * bin], -gain * heard[2 * bin + 1], rad);
        }
    }

    void noise(int sensor, double db) {
        double size = Math.pow(10, db / 20);
        for (int bin = 0; bin < (radio ? SAMPLES : SAMPLES / 2); bin++) {
            add(sensor, bin, size * random.nextGaussian(), size * random.nextGaussian(), 0);
        }
    }

    /** Gives each sensor an error of gain and phase, both in rms. */
    void errors(double gainDb, double phaseDeg) {
        for (int sensor = 0; sensor < sensors; sensor++) {
            distort(
                    sensor,
                    Math.pow(10, gainDb * random.nextGaussian() / 20),
                    Math.toRadians(phaseDeg * random.nextGaussian()),
                    0);
        }
    }

    /** What the real front end and {@code auto} make of it, with the warnings of both. */
    Estimate estimate() {
        int parts = radio ? 2 : 1;
        float[] samples = new float[parts * sensors * SAMPLES];
        // A radio frame is cut short, so that its signals do not repeat with it, and leak as real ones do.
        int length = radio ? SAMPLES - 96 : SAMPLES;
        for (int sensor = 0; sensor < sensors; sensor++) {
            noise(sensor, 0);
            new DoubleFFT_1D(SAMPLES).complexInverse(spectra[sensor], true);
            for (int at = 0; at < parts * SAMPLES; at++) {
                samples[(at / parts * sensors + sensor) * parts + at % parts] =
                        (float) (1e-3 * (spectra[sensor][at * 2 / parts] + common[at / parts]));
            }
        }
        StreamFormat format = new StreamFormat(sensors, rateHz, radio, Delivery.RECORDED);
        FrontEndFactory frontEnds = new FftFrontEnds();
        FrontEnd frontEnd = frontEnds.create(settings, format);
        frontEnd.begin();
        frontEnd.add(samples, 0, length);
        Spectra frame = frontEnd.finish();
        Estimate found = new AutoFactory()
                .create("auto", settings, frontEnds.layout(settings, format))
                .estimate(frame);
        return new Estimate(
                found.method(),
                found.sources(),
                found.posterior(),
                0,
                0,
                found.credible(),
                Stream.concat(frame.warnings().stream(), found.warnings().stream())
                        .toList());
    }

    /** Whether the count is right, and each bearing near. */
    boolean isRight(Estimate estimate, double toleranceDeg) {
        List<Double> truth = anglesDeg.stream().sorted().toList();
        return estimate.count() == truth.size()
                && IntStream.range(0, truth.size())
                        .allMatch(k -> Math.abs(estimate.sources().get(k).angleDeg() - truth.get(k)) <= toleranceDeg);
    }
}
