package pelorus.estimator.sound;

/** Arithmetic on complex vectors stored as pairs of doubles, real part first. Lengths count complex values. */
final class Vectors {
    private Vectors() {}

    /** The real part of xᴴ y. */
    static double dotRe(double[] x, double[] y, int length) {
        double even = 0;
        double odd = 0;
        for (int i = 0; i < 2 * length; i += 2) {
            even += x[i] * y[i];
            odd += x[i + 1] * y[i + 1];
        }
        return even + odd;
    }

    /** The imaginary part of xᴴ y. */
    static double dotIm(double[] x, double[] y, int length) {
        double even = 0;
        double odd = 0;
        for (int i = 0; i < 2 * length; i += 2) {
            even += x[i] * y[i + 1];
            odd += x[i + 1] * y[i];
        }
        return even - odd;
    }

    /** y += (re + j im) x. */
    static void addScaled(double re, double im, double[] x, double[] y, int length) {
        for (int i = 0; i < 2 * length; i += 2) {
            double xRe = x[i];
            double xIm = x[i + 1];
            y[i] += re * xRe - im * xIm;
            y[i + 1] += re * xIm + im * xRe;
        }
    }

    /** y = factor · x. */
    static void scale(double factor, double[] x, double[] y, int length) {
        for (int i = 0; i < 2 * length; i++) {
            y[i] = factor * x[i];
        }
    }

    /** Takes from y its part along the unit vector. */
    static void reject(double[] unit, double[] y, int length) {
        addScaled(-dotRe(unit, y, length), -dotIm(unit, y, length), unit, y, length);
    }

    static double square(double value) {
        return value * value;
    }

    static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }
}
