package pelorus.lab.study;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jtransforms.fft.FloatFFT_1D;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.subspace.SteeringSpan;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;
import pelorus.numerics.kernel.Transforms;
import pelorus.simulator.PaperFrame;

/**
 * Compares A₀ = V⁺ Y with a narrowband frame's true amplitudes. Beams are formed in time, which leaves one transform
 * for each source, and methods that found the same angles share the work. For one thread.
 */
final class AmplitudeErrors {
    private final int bins;
    private final SteeringSpan span;
    private final FloatFFT_1D transform;
    private final float[][] rows;

    AmplitudeErrors(Layout layout, int maxSources) {
        bins = (int) layout.frameSamples();
        span = new SteeringSpan(layout, maxSources);
        transform = Transforms.ofLength(bins);
        rows = new float[2 * layout.sensors()][bins];
    }

    /** Judges estimates of this frame, until the next call. */
    Function<Estimate, CumulativeError> against(PaperFrame frame, Spectra spectra) {
        separateChannels(frame.samples());
        float[][] truePowers =
                Arrays.stream(frame.amplitudes()).map(row -> powers(row, 1)).toArray(float[][]::new);
        Map<List<Double>, CumulativeError> judged = new HashMap<>();
        return estimate -> judged.computeIfAbsent(
                estimate.sources().stream().map(Bearing::angleDeg).toList(), anglesDeg -> {
                    double[] foundDeg =
                            anglesDeg.stream().mapToDouble(angle -> angle).toArray();
                    return CumulativeError.of(
                            frame.anglesDeg(), truePowers, foundDeg, foundPowers(foundDeg, spectra), bins);
                });
    }

    /** In blocks that stay in the cache. */
    private void separateChannels(float[] samples) {
        int block = 64;
        for (int start = 0; start < bins; start += block) {
            for (int row = 0; row < rows.length; row++) {
                for (int n = start; n < Math.min(bins, start + block); n++) {
                    rows[row][n] = samples[n * rows.length + row];
                }
            }
        }
    }

    private float[][] foundPowers(double[] anglesDeg, Spectra spectra) {
        float[][] powers = new float[anglesDeg.length][];
        if (anglesDeg.length > 0) {
            span.fit(spectra, 0, Arrays.stream(anglesDeg).map(Steering::cosine).toArray(), anglesDeg.length);
            ComplexMatrix beams = span.beams();
            Arrays.setAll(powers, source -> beamPowers(beams, source, spectra));
        }
        return powers;
    }

    private float[] beamPowers(ComplexMatrix beams, int source, Spectra spectra) {
        float[] re = new float[bins];
        float[] im = new float[bins];
        for (int sensor = 0; sensor < spectra.sensors(); sensor++) {
            int row = 2 * spectra.layoutIndex(sensor);
            float weightRe = (float) beams.re(sensor, source);
            float weightIm = (float) beams.im(sensor, source);
            addWeighted(weightRe, rows[row], weightIm, rows[row + 1], re);
            addWeighted(weightRe, rows[row + 1], -weightIm, rows[row], im);
        }
        float[] beam = new float[2 * bins];
        for (int n = 0; n < bins; n++) {
            beam[2 * n] = re[n];
            beam[2 * n + 1] = im[n];
        }
        transform.complexForward(beam);
        return powers(beam, 1f / bins);
    }

    private static void addWeighted(float firstWeight, float[] first, float secondWeight, float[] second, float[] sum) {
        for (int n = 0; n < sum.length; n++) {
            sum[n] += firstWeight * first[n] + secondWeight * second[n];
        }
    }

    private static float[] powers(float[] complex, float scale) {
        float[] powers = new float[complex.length / 2];
        for (int bin = 0; bin < powers.length; bin++) {
            float re = scale * complex[2 * bin];
            float im = scale * complex[2 * bin + 1];
            powers[bin] = re * re + im * im;
        }
        return powers;
    }
}
