package pelorus.estimator.auto;

import java.util.Arrays;

/**
 * Steering vectors v at evenly spaced cosines around 0. Since v(−u) is the conjugate of v(u), only half are stored, and
 * one pass gives both halves.
 */
final class Grid {
    private static final int POINTS_PER_BEAMWIDTH = 4;
    private static final int MIN_HALF = 16;
    private static final int MAX_HALF = 1 << 14;

    private final Geometry geometry;
    private final int half;
    private final double step;
    private final double[][] cos;
    private final double[][] sin;
    private final double[][] sums;
    private final int[] places;
    private final Matrix lags;
    private final Matrix column;
    private int version = -1;

    Grid(Geometry geometry) {
        this.geometry = geometry;
        int sensors = geometry.sensors();
        half = half(geometry);
        step = geometry.reach() / (half - 1);
        cos = new double[sensors][half];
        sin = new double[sensors][half];
        sums = new double[4][half];
        places = new int[sensors];
        lags = new Matrix(sensors * sensors + 2, 1);
        column = new Matrix(2 * half - 1, 1);
    }

    static int half(Geometry geometry) {
        double points = POINTS_PER_BEAMWIDTH * geometry.reach() / geometry.beamwidth();
        return (int) Math.min(MAX_HALF, Math.max(MIN_HALF, Math.ceil(points) + 1));
    }

    int points() {
        return 2 * half - 1;
    }

    double cosine(double point) {
        return (point - (half - 1)) * step;
    }

    /** Writes vᴴ x for every point. */
    void transform(Matrix vectors, int vector, Matrix target, int targetColumn) {
        tabulate();
        for (double[] sum : sums) {
            Arrays.fill(sum, 0);
        }
        for (int sensor = 0; sensor < geometry.sensors(); sensor++) {
            double re = vectors.re[vector][sensor];
            double im = vectors.im[vector][sensor];
            accumulate(cos[sensor], re, sums[0], im, sums[1]);
            accumulate(sin[sensor], re, sums[2], im, sums[3]);
        }
        for (int point = 0; point < half; point++) {
            target.re[targetColumn][half - 1 + point] = sums[0][point] + sums[3][point];
            target.im[targetColumn][half - 1 + point] = sums[1][point] - sums[2][point];
            target.re[targetColumn][half - 1 - point] = sums[0][point] - sums[3][point];
            target.im[targetColumn][half - 1 - point] = sums[1][point] + sums[2][point];
        }
    }

    /** Writes vᴴ R v for every point. */
    void beamPower(Matrix covariance, double[] power) {
        if (geometry.pitch() > 0) {
            powerFromLags(covariance, power);
            return;
        }
        Arrays.fill(power, 0);
        for (int sensor = 0; sensor < geometry.sensors(); sensor++) {
            transform(covariance, sensor, column, 0);
            for (int point = 0; point < points(); point++) {
                int stored = Math.abs(point - (half - 1));
                double sine = point < half ? -sin[sensor][stored] : sin[sensor][stored];
                power[point] += column.re[0][point] * cos[sensor][stored] - column.im[0][point] * sine;
            }
        }
    }

    /** On a lattice, vᴴ R v is a polynomial whose coefficients are the sums of R over equal distances. */
    private void powerFromLags(Matrix covariance, double[] power) {
        int longest = sumLags(covariance);
        double trace = covariance.trace();
        double[] turnRe = sums[0];
        double[] turnIm = sums[1];
        for (int point = 0; point < half; point++) {
            turnRe[point] = Math.cos(2 * Math.PI * geometry.pitch() * step * point);
            turnIm[point] = Math.sin(2 * Math.PI * geometry.pitch() * step * point);
        }
        for (int side = -1; side <= 1; side += 2) {
            Arrays.fill(sums[2], 0);
            Arrays.fill(sums[3], 0);
            for (int lag = longest; lag >= 0; lag--) {
                hornerStep(lags.re[0][lag], side * lags.im[0][lag]);
            }
            for (int point = 0; point < half; point++) {
                power[half - 1 + side * point] = trace + 2 * sums[2][point];
            }
        }
    }

    private void hornerStep(double termRe, double termIm) {
        double[] turnRe = sums[0];
        double[] turnIm = sums[1];
        double[] re = sums[2];
        double[] im = sums[3];
        for (int point = 0; point < half; point++) {
            double x = re[point];
            double y = im[point];
            re[point] = x * turnRe[point] - y * turnIm[point] + termRe;
            im[point] = x * turnIm[point] + y * turnRe[point] + termIm;
        }
    }

    /** Returns the longest lag. */
    private int sumLags(Matrix covariance) {
        int longest = 0;
        for (int sensor = 0; sensor < geometry.sensors(); sensor++) {
            places[sensor] = (int) Math.round((geometry.position(sensor) - geometry.position(0)) / geometry.pitch());
            for (int other = 0; other < sensor; other++) {
                longest = Math.max(longest, Math.abs(places[sensor] - places[other]));
            }
        }
        lags.setZero(longest + 1, 1);
        for (int sensor = 0; sensor < geometry.sensors(); sensor++) {
            for (int other = 0; other < sensor; other++) {
                int lag = places[sensor] - places[other];
                lags.re[0][Math.abs(lag)] += covariance.re[sensor][other];
                lags.im[0][Math.abs(lag)] += Integer.signum(lag) * covariance.im[sensor][other];
            }
        }
        return longest;
    }

    private void tabulate() {
        if (version == geometry.version()) {
            return;
        }
        version = geometry.version();
        for (int sensor = 0; sensor < geometry.sensors(); sensor++) {
            for (int point = 0; point < half; point++) {
                double phase = 2 * Math.PI * geometry.position(sensor) * step * point;
                cos[sensor][point] = Math.cos(phase);
                sin[sensor][point] = Math.sin(phase);
            }
        }
    }

    private static void accumulate(double[] table, double first, double[] firstSum, double second, double[] secondSum) {
        for (int point = 0; point < table.length; point++) {
            double value = table[point];
            firstSum[point] += first * value;
            secondSum[point] += second * value;
        }
    }
}
