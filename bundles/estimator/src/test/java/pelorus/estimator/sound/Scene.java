package pelorus.estimator.sound;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * One frame of sound in the open, built from plane waves in the frequency domain. Each sensor's own noise has a mean
 * square of {@link #NOISE_POWER} within the band, and a source's SNR includes the array's gain.
 */
final class Scene {
    static final double NOISE_POWER = 1e-8;
    static final double LOW_HZ = 300;
    static final double HIGH_HZ = 7000;

    private final Line line;
    private final SplittableRandom random;
    private final int samples;
    private final int length;
    private final double[][] spectra;
    private final double[][] signals;
    private final double[] gains;
    private final double[] phasesRad;
    private final DoubleFFT_1D transform;

    Scene(Line line, double seconds, SplittableRandom random) {
        this.line = line;
        this.random = random;
        samples = (int) Math.round(seconds * line.rateHz());
        length = 2 * Integer.highestOneBit(samples - 1);
        spectra = new double[line.sensors()][length];
        signals = new double[line.sensors()][samples];
        gains = new double[line.sensors()];
        Arrays.fill(gains, 1);
        phasesRad = new double[line.sensors()];
        transform = new DoubleFFT_1D(length);
    }

    /** Draws each sensor's errors. Call it before adding sources. */
    Scene errors(double gainDb, double phaseDeg) {
        Arrays.setAll(gains, sensor -> Math.pow(10, gainDb * random.nextGaussian() / 20));
        Arrays.setAll(phasesRad, sensor -> Math.toRadians(phaseDeg * random.nextGaussian()));
        return this;
    }

    double power(double snrDb) {
        return NOISE_POWER * Math.pow(10, snrDb / 10) / line.sensors();
    }

    /** White noise over the whole band. */
    Scene hiss(double angleDeg, double snrDb) {
        return hiss(angleDeg, snrDb, LOW_HZ, HIGH_HZ);
    }

    Scene hiss(double angleDeg, double snrDb, double lowHz, double highHz) {
        addWave(noiseSpectrum(power(snrDb), lowHz, highHz), angleDeg, 1, 0);
        return this;
    }

    /** White noise, and a copy of it from another angle. */
    Scene echoed(double angleDeg, double snrDb, double echoDeg, double echoDb, double delayS) {
        double[] spectrum = noiseSpectrum(power(snrDb), LOW_HZ, HIGH_HZ);
        addWave(spectrum, angleDeg, 1, 0);
        addWave(spectrum, echoDeg, Math.pow(10, echoDb / 20), delayS);
        return this;
    }

    Scene tone(double angleDeg, double snrDb, double hz) {
        double amplitude = Math.sqrt(2 * power(snrDb));
        double startRad = random.nextDouble(2 * Math.PI);
        for (int sensor = 0; sensor < line.sensors(); sensor++) {
            double leadS = line.positionsM().get(sensor) * Math.cos(Math.toRadians(angleDeg)) / line.speedMPerS();
            for (int sample = 0; sample < samples; sample++) {
                double phaseRad = 2 * Math.PI * hz * (sample / line.rateHz() + leadS) + startRad + phasesRad[sensor];
                signals[sensor][sample] += amplitude * Math.sin(phaseRad);
            }
        }
        return this;
    }

    /** Noise from all directions in space alike, whose cosines are evenly spread. */
    Scene diffuse(double overOwnNoiseDb) {
        double spanM =
                line.positionsM().get(line.sensors() - 1) - line.positionsM().get(0);
        for (int bin = 1; bin < length / 2; bin++) {
            int waves = 8 + (int) (3 * hz(bin) * spanM / line.speedMPerS());
            double size = Math.sqrt(density(NOISE_POWER * Math.pow(10, overOwnNoiseDb / 10), LOW_HZ, HIGH_HZ) / waves);
            for (int wave = 0; wave < waves; wave++) {
                double cosine = 2 * (wave + random.nextDouble()) / waves - 1;
                addBin(bin, size * random.nextGaussian(), size * random.nextGaussian(), cosine, 0);
            }
        }
        return this;
    }

    /** Interleaved samples, with each sensor's own noise. */
    float[] samples() {
        return samples(1);
    }

    float[] samples(double noiseFactor) {
        double noise = noiseFactor * Math.sqrt(NOISE_POWER * line.rateHz() / 2 / (HIGH_HZ - LOW_HZ));
        float[] interleaved = new float[samples * line.sensors()];
        for (int sensor = 0; sensor < line.sensors(); sensor++) {
            double[] waves = spectra[sensor].clone();
            transform.realInverse(waves, true);
            for (int sample = 0; sample < samples; sample++) {
                double value = waves[sample] + signals[sensor][sample] + noise * random.nextGaussian();
                interleaved[sample * line.sensors() + sensor] = (float) (gains[sensor] * value);
            }
        }
        return interleaved;
    }

    private double hz(int bin) {
        return bin * line.rateHz() / length;
    }

    /** The variance of the real part of a bin. */
    private double density(double power, double lowHz, double highHz) {
        return power * length * line.rateHz() / (4 * (highHz - lowHz));
    }

    private double[] noiseSpectrum(double power, double lowHz, double highHz) {
        double[] spectrum = new double[length];
        double size = Math.sqrt(density(power, lowHz, highHz));
        Arrays.setAll(spectrum, at -> hz(at / 2) >= lowHz && hz(at / 2) <= highHz ? size * random.nextGaussian() : 0);
        return spectrum;
    }

    private void addWave(double[] spectrum, double angleDeg, double gain, double delayS) {
        double cosine = Math.cos(Math.toRadians(angleDeg));
        for (int bin = 1; bin < length / 2; bin++) {
            addBin(bin, gain * spectrum[2 * bin], gain * spectrum[2 * bin + 1], cosine, delayS);
        }
    }

    private void addBin(int bin, double re, double im, double cosine, double delayS) {
        for (int sensor = 0; sensor < line.sensors(); sensor++) {
            double leadS = line.positionsM().get(sensor) * cosine / line.speedMPerS() - delayS;
            double phaseRad = 2 * Math.PI * hz(bin) * leadS + phasesRad[sensor];
            double cos = Math.cos(phaseRad);
            double sin = Math.sin(phaseRad);
            spectra[sensor][2 * bin] += re * cos - im * sin;
            spectra[sensor][2 * bin + 1] += re * sin + im * cos;
        }
    }
}
