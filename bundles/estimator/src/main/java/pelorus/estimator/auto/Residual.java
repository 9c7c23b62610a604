package pelorus.estimator.auto;

import pelorus.numerics.ComplexMatrix;

/**
 * What a fit leaves, in three parts. <em>Leak</em> follows the waves' own signals, so it shows the array's errors.
 * <em>Noise</em> is the mean of the rest. <em>Clutter</em> is how far that rest is from white: uneven noise on its
 * diagonal, and diffuse echo off it.
 */
final class Residual {
    /** Sampling error is granted this many standard deviations before anything is put down to the array. */
    private static final double CHANCE_DEVIATIONS = 3;

    /** (Qᴴ R Q)⁻¹. */
    private final ComplexMatrix precision;

    /** R Q (Qᴴ R Q)⁻¹: each sensor's regression on the fit's outputs. */
    private final ComplexMatrix regression;

    private final ComplexMatrix scratch;
    private final ComplexMatrix unexplained;
    private final double[] spareShare;
    private boolean separable;
    private double noise;
    private double signal;
    private double leakDegrees;
    private double arrayError;
    private double arrayErrorLimit;
    private double unevenness;
    private double unevennessLimit;
    private double unevennessDegrees;
    private double clutter;
    private double clutterLimit;
    private double clutterDegrees;

    Residual(int maxSensors, int maxWaves) {
        precision = new ComplexMatrix(maxWaves, maxWaves);
        regression = new ComplexMatrix(maxSensors, maxWaves);
        scratch = new ComplexMatrix(maxWaves, 1);
        unexplained = new ComplexMatrix(maxSensors, 1);
        spareShare = new double[maxSensors];
    }

    void measure(Fit fit) {
        int waves = fit.count();
        double snapshots = fit.observation.snapshots();
        precision.set(fit.captured);
        for (int wave = 0; wave < waves; wave++) {
            precision.put(wave, wave, precision.diagonal(wave) + fit.observation.noiseFloor(), 0);
        }
        separable = snapshots > 2 * waves + 1 && precision.invert();
        if (separable) {
            regression.setProduct(fit.response, precision);
        } else {
            regression.set(fit.basis);
        }
        double explained = 0;
        for (int wave = 0; wave < waves; wave++) {
            explained += regression.dotRe(wave, fit.response, wave);
        }
        // The regression takes one snapshot's worth of noise for each wave.
        double kept = separable ? 1 - waves / snapshots : 1;
        noise = Math.max(
                (fit.observation.covariance.trace() - explained) / (fit.spare() * kept), fit.observation.noiseFloor());
        signal = Math.max(fit.energy() - waves * noise, 0);
        measureLeak(fit, Math.max(explained - fit.energy(), 0));
        measureClutter(fit, kept);
    }

    /** Whether the frame is long enough to tell leak from noise. */
    boolean separable() {
        return separable;
    }

    /** Per sensor. */
    double noise() {
        return noise;
    }

    /** The waves' energy over all sensors. */
    double signal() {
        return signal;
    }

    /** The mean square of a sensor's relative error, as far as the leak proves one. */
    double arrayError() {
        return arrayError;
    }

    /** The same if all of the leak, its noise too, came from the array. */
    double arrayErrorLimit() {
        return arrayErrorLimit;
    }

    /** The real degrees of freedom behind the array's error. With none, the waves could mimic any array. */
    double leakDegrees() {
        return leakDegrees;
    }

    /** The relative variance of the sensors' noise powers, as far as it is proved. */
    double unevenness() {
        return unevenness;
    }

    double unevennessLimit() {
        return unevennessLimit;
    }

    double unevennessDegrees() {
        return unevennessDegrees;
    }

    /** The relative variance of the noise power from one direction to another, as far as it is proved. */
    double clutter() {
        return clutter;
    }

    double clutterLimit() {
        return clutterLimit;
    }

    double clutterDegrees() {
        return clutterDegrees;
    }

    /** The share of a sensor that lies outside the span of the waves. */
    double spareShare(int sensor) {
        return spareShare[sensor];
    }

    /** The part of a wave's unique energy that the other waves' signals do not predict. */
    double innovation(Fit fit, int wave) {
        scratch.reshape(fit.count(), 1);
        for (int k = 0; k < fit.count(); k++) {
            scratch.put(k, 0, fit.basis.dotRe(k, fit.beams, wave), fit.basis.dotIm(k, fit.beams, wave));
        }
        double form = 0;
        for (int k = 0; k < fit.count(); k++) {
            form += scratch.re(k, 0) * precision.dotRe(k, scratch, 0)
                    + scratch.im(k, 0) * precision.dotIm(k, scratch, 0);
        }
        return fit.noiseGain.diagonal(wave) / form / (1 - (fit.count() - 1) / fit.observation.snapshots());
    }

    /** Turns a beam into one that passes neither the waves nor their leak. */
    void silence(Fit fit, ComplexMatrix beams, int beam) {
        beams.projectOut(beam, fit.basis, fit.count());
        for (int k = 0; k < fit.count(); k++) {
            scratch.put(k, 0, regression.dotRe(k, beams, beam), regression.dotIm(k, beams, beam));
        }
        for (int k = 0; k < fit.count(); k++) {
            beams.addToColumn(beam, -scratch.re(k, 0), -scratch.im(k, 0), fit.basis, k);
        }
    }

    /** Rewrites the covariance as if the waves had met a perfect array. Measure again before any other call. */
    void cancelLeak(Fit fit) {
        ComplexMatrix covariance = fit.observation.covariance;
        covariance.addOuterProduct(-1, regression, fit.response);
        regression.setProduct(fit.basis, fit.captured);
        covariance.addOuterProduct(1, regression, fit.basis);
        fit.refresh();
    }

    private void measureLeak(Fit fit, double leak) {
        int waves = fit.count();
        double squares = 0;
        for (int wave = 0; wave < waves; wave++) {
            squares += fit.captured.squaredNorm(wave) - noise * (2 * fit.captured.diagonal(wave) - noise);
        }
        // Coherent waves make one signal, and all their angles are spent on fitting it.
        double signals = squares > 0 ? Math.max(1, signal * signal / squares) : 1;
        leakDegrees = 2 * fit.spare() - waves / signals;
        // A regression on noisy outputs finds only the share snr / (1 + snr) of a leak.
        double traceable = fit.energy() - noise * (2 * waves - noise * precision.trace());
        if (!separable || !(traceable > 0)) {
            arrayError = 0;
            arrayErrorLimit = Double.POSITIVE_INFINITY;
            return;
        }
        double perLeak = 2 * fit.geometry.sensors() / (traceable * Math.max(leakDegrees, 1));
        double degrees = 2.0 * waves * fit.spare();
        double byChance = chanceLimit(degrees) * noise / (2 * fit.observation.snapshots());
        arrayError = Math.max(leak - byChance, 0) * perLeak;
        arrayErrorLimit = leak * perLeak;
    }

    private void measureClutter(Fit fit, double kept) {
        int sensors = fit.geometry.sensors();
        double spare = fit.spare();
        double squares = 0;
        double diagonalSquares = 0;
        double shareSquares = 0;
        unexplained.reshape(sensors, 1);
        for (int sensor = 0; sensor < sensors; sensor++) {
            unexplained.setColumn(0, fit.observation.covariance, sensor);
            double share = 1;
            for (int k = 0; k < fit.count(); k++) {
                unexplained.addToColumn(0, -fit.response.re(sensor, k), fit.response.im(sensor, k), regression, k);
                share -= fit.basis.squaredMagnitude(sensor, k);
            }
            double deviation = unexplained.re(sensor, 0) / (kept * noise) - share;
            spareShare[sensor] = share;
            squares += unexplained.squaredNorm(0);
            diagonalSquares += deviation * deviation;
            shareSquares += share * share;
        }
        double offDiagonalSquares = Math.max(squares / Math.pow(kept * noise, 2) - spare - diagonalSquares, 0);
        double sampling = 1 / (kept * fit.observation.snapshots());
        unevennessDegrees = shareSquares * (1 - 1 / spare);
        clutterDegrees = spare * spare - 1 - unevennessDegrees;
        boolean measurable = separable && spare > 1;
        double sensitivity = unevennessDegrees * Math.pow(spare / sensors, 2);
        unevennessLimit = measurable ? diagonalSquares / sensitivity : 0;
        unevenness = measurable ? beyondChance(diagonalSquares, unevennessDegrees, sampling) / sensitivity : 0;
        clutterLimit = measurable ? offDiagonalSquares / clutterDegrees : 0;
        clutter = measurable ? beyondChance(offDiagonalSquares, clutterDegrees, sampling) / clutterDegrees : 0;
    }

    private static double beyondChance(double squares, double degrees, double variance) {
        return Math.max(squares - chanceLimit(degrees) * variance, 0);
    }

    /** The upper quantile of chi-square, by Wilson and Hilferty's cube. */
    static double chanceLimit(double degrees) {
        double variance = 2 / (9 * Math.max(degrees, 1));
        return Math.max(degrees, 1) * Math.pow(1 - variance + CHANCE_DEVIATIONS * Math.sqrt(variance), 3);
    }
}
