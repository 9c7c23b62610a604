package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.Layout;
import pelorus.estimator.evidence.Evidence;
import pelorus.estimator.judge.FeatureRow;

/** Searches with a {@link WaveFit}, which is right in the open and gives the test against noise. */
final class WaveSearch extends GreedySearch {
    static final int MEASURES = 19;

    final WaveFit waves;
    private final Window window;
    private final LagScan scan;
    private final BinVector[] lagSums;
    private final BinWeights residualWeights;
    private final float[] ratios;
    private final float[] gradient;
    private final float[] length;
    private final float[] values;
    private final float[] smoothNoise;
    private final double[] errors;
    private final float[][] stepWeights;
    private final double[] curvatures;
    private final double[] logBayesFactors;
    private double logBayesFactor;

    WaveSearch(Layout layout, Window window, Beamformer former, LagScan scan, int capacity) {
        super(capacity, MEASURES, LagScan.points(layout));
        this.window = window;
        this.scan = scan;
        int bins = layout.bands();
        waves = new WaveFit(layout, window, former, capacity);
        lagSums = BinVector.array(Aperture.mostLags(layout), bins);
        residualWeights = new BinWeights(window.aperture, bins);
        ratios = new float[bins];
        gradient = new float[bins];
        length = new float[bins];
        values = new float[bins];
        smoothNoise = new float[bins];
        errors = new double[capacity];
        stepWeights = new float[capacity][bins];
        curvatures = new double[capacity];
        logBayesFactors = new double[capacity];
    }

    @Override
    void fit() {
        waves.fit(cosines, count);
    }

    /** A Gauss-Newton step for each wave by itself, which is the joint step when their signals are unrelated. */
    @Override
    boolean step() {
        BinWeights.smooth(waves.noise, smoothNoise);
        float borrowed = (float) (1 / (1 + window.snapshots() * (window.sensors() - count) / 4));
        float radPerHz = (float) (2 * Math.PI * window.aperture.spanS());
        boolean moving = false;
        for (int wave = 0; wave < count; wave++) {
            waves.differentiate(wave, gradient, length);
            waves.ratios(wave, values);
            BinWeights.smooth(values, ratios);
            double slope = 0;
            double scatter = 0;
            double curvature = Float.MIN_NORMAL;
            for (int bin = 0; bin < ratios.length; bin++) {
                // Wiener's gain: a bin counts as far as it holds the wave.
                float gain = Math.max(0, 1 - 1 / ratios[bin]) + BinWeights.EMPTY_WEIGHT;
                float rate = radPerHz * window.hz[bin];
                float weight = rate * gain / (waves.noise[bin] + borrowed * (smoothNoise[bin] - waves.noise[bin]));
                stepWeights[wave][bin] = weight;
                double term = weight * gradient[bin];
                slope += term;
                scatter += term * term;
                curvature += weight * rate * length[bin] * Math.max(0, waves.power(wave, bin));
            }
            errors[wave] = Math.sqrt(window.redundancy() * scatter) / curvature;
            curvatures[wave] = curvature;
            move(wave, slope / curvature, window.beamwidth());
            // Where a few bins hold the wave, their scatter is as large as the step itself.
            moving |= Math.abs(slope / curvature) > errors[wave] / 2;
        }
        return moving;
    }

    @Override
    double propose() {
        waves.sumResidualLags(lagSums);
        residualWeights.update(lagSums, window.snapshots(), window.hz);
        scan.clear();
        for (int lag = 0; lag < window.aperture.lags(); lag++) {
            scan.add(lag, lagSums[lag], 1, residualWeights.values);
        }
        return scan.evaluate();
    }

    @Override
    double height(double cosine) {
        return scan.at(cosine);
    }

    @Override
    void measure(int wave, FeatureRow row) {
        BinWeights weights = window.weights;
        int references = window.sensors() - count;
        waves.ratios(wave, ratios);
        for (int bin = 0; bin < values.length; bin++) {
            values[bin] = (float) Math.log(ratios[bin]);
        }
        row.addCompressed(20 * weights.mean(values));
        weights.addQuarters(values, 0.1, row);
        row.addCompressed(3 * weights.steadiness(values));
        row.addCompressed(weights.peak(values));
        double pooled = window.snapshots() * weights.occupiedBins() / window.redundancy();
        row.addCompressed(Evidence.logQ(pooled, pooled * references, weights.mean(ratios), references));
        if (wave == count - 1) {
            logBayesFactor = NoiseTest.logBayesFactor(ratios, references, window, 1 + 4 / window.beamwidth());
        }
        row.addLog(weights.mean(waves.noise));
        row.addLog(window.sensors() - count);
        row.addLog(arrayError(wave) / errors[wave] + 0.1);
        // A near source's wave front is curved.
        row.addCompressed(30 * waves.phaseCurvature(wave, stepWeights[wave]) * lever() * lever() / curvatures[wave]);
        measureDominance(wave, row);
        measureCoherence(wave, row);
    }

    /** The standard error of a cosine that the sensors' phase errors make. */
    double arrayError(int wave) {
        return waves.phaseScatter(wave, stepWeights[wave]) * lever() / curvatures[wave];
    }

    private double lever() {
        return Math.sqrt(window.aperture.inertia()) / window.aperture.spanS();
    }

    /** A source is the strongest wave in some bins; what leaks from another never is. */
    private void measureDominance(int wave, FeatureRow row) {
        for (int bin = 0; bin < values.length; bin++) {
            float total = waves.noise[bin] / window.sensors();
            for (int other = 0; other < count; other++) {
                total += waves.cross[other][other].re[bin];
            }
            values[bin] = Math.max(0, waves.power(wave, bin)) / total;
        }
        row.addLog(window.weights.mean(values) + 1e-6);
        row.addLog(window.weights.peak(values) + 1e-6);
        row.addLog(strength(wave) + 1e-6);
    }

    /** What leaks through the array's errors repeats another wave's signal, with one phase in all bins. */
    private void measureCoherence(int wave, FeatureRow row) {
        double within = 0;
        double across = 0;
        double rival = 0;
        double gap = 2;
        for (int other = 0; other < count; other++) {
            if (other == wave) {
                continue;
            }
            BinVector cross = waves.cross[wave][other];
            float squares = 0;
            float re = 0;
            float im = 0;
            for (int bin = 0; bin < values.length; bin++) {
                float norm = waves.cross[wave][wave].re[bin] * waves.cross[other][other].re[bin];
                float scale = 1 / (float) Math.sqrt(Math.max(norm, Float.MIN_NORMAL));
                float weight = window.weights.values[bin] * scale;
                squares += weight * scale * cross.power(bin);
                re += weight * cross.re[bin];
                im += weight * cross.im[bin];
            }
            rival = squares > within ? Math.log((strength(other) + 1e-6) / (strength(wave) + 1e-6)) : rival;
            within = Math.max(within, squares);
            across = Math.max(across, Math.sqrt(re * re + im * im));
            gap = Math.min(gap, Math.abs(cosines[wave] - cosines[other]));
        }
        row.add(within);
        row.add(across);
        row.add(rival);
        row.addLog(Math.min(4, gap / window.beamwidth()) + 0.01);
    }

    @Override
    double strength(int wave) {
        float sum = 0;
        for (int bin = 0; bin < values.length; bin++) {
            sum += window.weights.values[bin]
                    * waves.power(wave, bin)
                    / (waves.noiseGain[wave][bin] * window.sensors());
        }
        return Math.max(0, sum);
    }

    @Override
    double error(int wave) {
        return errors[wave];
    }

    /** What a strong wave leaves while it is still off its place would pass for further waves. */
    @Override
    int entrySteps() {
        return 4;
    }

    /** Minus the log likelihood of a snapshot, up to a factor. */
    @Override
    double misfit() {
        double sum = 0;
        // A logarithm is slow, and a double holds the product of any six floats.
        for (int from = 0; from < waves.noise.length; from += 6) {
            double product = 1;
            for (int bin = from; bin < Math.min(from + 6, waves.noise.length); bin++) {
                product *= waves.noise[bin];
            }
            sum += Math.log(product);
        }
        return sum;
    }

    @Override
    boolean isPromising() {
        logBayesFactors[count - 1] = logBayesFactor;
        return logBayesFactor > 0;
    }

    /** Of the last search: the evidence that a wave had against noise when it entered. */
    void copyLogBayesFactors(double[] target) {
        Arrays.fill(target, Double.NEGATIVE_INFINITY);
        System.arraycopy(logBayesFactors, 0, target, 0, count);
    }
}
