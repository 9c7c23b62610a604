package pelorus.simulator;

import java.util.List;
import java.util.SplittableRandom;
import org.jtransforms.fft.DoubleFFT_1D;
import pelorus.api.space.Vector3;

/**
 * Turns Y = V A + Z into samples. White noise stays white under the inverse FFT, so it is drawn in time, and only the
 * sources are transformed.
 */
final class NarrowbandMixer {
    private final List<Vector3> pointsWavelengths;
    private final ArrayErrors errors;
    private final Flaws flaws;
    private final long seed;

    NarrowbandMixer(List<Vector3> pointsWavelengths, ArrayErrors errors, long seed) {
        this.pointsWavelengths = pointsWavelengths;
        this.errors = errors;
        this.flaws = errors.draw(pointsWavelengths.size(), seed);
        this.seed = seed;
    }

    float[] mix(double[] anglesDeg, float[][] amplitudes, int bins, double noisePower, long frame) {
        float[] samples = noise(bins, Math.sqrt(noisePower * bins), Seeds.NOISE.of(seed, frame));
        DoubleFFT_1D fft = new DoubleFFT_1D(bins);
        double[] signal = new double[2 * bins];
        for (int k = 0; k < anglesDeg.length; k++) {
            for (int i = 0; i < signal.length; i++) {
                signal[i] = amplitudes[k][i];
            }
            fft.complexInverse(signal, false);
            add(signal, response(k, anglesDeg[k]), samples);
        }
        return samples;
    }

    private float[] noise(int bins, double rms, SplittableRandom random) {
        int width = 2 * pointsWavelengths.size();
        double[] deviation = new double[width];
        double[] offset = new double[width];
        for (int i = 0; i < width; i++) {
            Flaws.Channel channel = flaws.channels().get(i / 2);
            deviation[i] = channel.noiseGain() * rms * Math.sqrt(0.5);
            offset[i] = channel.dcOffset() * rms * Math.cos(channel.dcPhaseRad() - i % 2 * Math.PI / 2);
        }
        float[] samples = new float[width * bins];
        for (int at = 0; at < samples.length; at += width) {
            for (int i = 0; i < width; i++) {
                samples[at + i] = (float) (offset[i] + deviation[i] * random.nextGaussian());
            }
        }
        return samples;
    }

    /** The direct wave and its reflections, which in a narrow band are coherent with it. */
    private float[] response(int source, double angleDeg) {
        float[] response = new float[2 * pointsWavelengths.size()];
        addWave(Vector3.towards(angleDeg, 0), 1, 0, response);
        SplittableRandom random = Seeds.ECHOES.of(seed, source);
        SplittableRandom around = Seeds.ECHOES.of(~seed, source);
        for (int echo = 0; echo < errors.echoes(); echo++) {
            addWave(
                    ArrayErrors.echoDirection(random.nextDouble(-1, 1), around),
                    errors.echoAmplitude(),
                    random.nextDouble(2 * Math.PI),
                    response);
        }
        return response;
    }

    private void addWave(Vector3 direction, double amplitude, double phaseRad, float[] response) {
        for (int d = 0; d < pointsWavelengths.size(); d++) {
            Flaws.Channel channel = flaws.channels().get(d);
            double phase = 2 * Math.PI * pointsWavelengths.get(d).dot(direction) + phaseRad + channel.phaseRad();
            response[2 * d] += (float) (amplitude * channel.gain() * Math.cos(phase));
            response[2 * d + 1] += (float) (amplitude * channel.gain() * Math.sin(phase));
        }
    }

    private static void add(double[] signal, float[] response, float[] samples) {
        for (int n = 0; n < signal.length / 2; n++) {
            float re = (float) signal[2 * n];
            float im = (float) signal[2 * n + 1];
            int at = n * response.length;
            for (int i = 0; i < response.length; i += 2) {
                samples[at + i] += re * response[i] - im * response[i + 1];
                samples[at + i + 1] += re * response[i + 1] + im * response[i];
            }
        }
    }
}
