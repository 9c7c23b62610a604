package pelorus.estimator.auto;

/**
 * The eigenvalues and eigenvectors of the small Hermitian matrix that a fit captures, by Jacobi's rotations (Golub and
 * Van Loan, section 8.5). Each mode above the noise is one signal; coherent waves share a mode.
 */
final class Modes {
    private static final int MAX_SWEEPS = 20;
    private static final double NEGLIGIBLE = 1e-12;

    final Matrix vectors;
    private final Matrix work;

    Modes(int maxWaves) {
        vectors = new Matrix(maxWaves, maxWaves);
        work = new Matrix(maxWaves, maxWaves);
    }

    /** In no order. */
    double value(int mode) {
        return work.diagonal(mode);
    }

    /** The share of a mode's energy that is signal. */
    double signalShare(int mode, double noise) {
        return value(mode) > noise ? 1 - noise / value(mode) : 0;
    }

    /** The log likelihood of Gaussian signals in these modes against noise alone, times noise power over snapshots. */
    double likelihood(double noise) {
        double sum = 0;
        for (int mode = 0; mode < work.columns(); mode++) {
            if (value(mode) > noise) {
                sum += value(mode) - noise - noise * Math.log(value(mode) / noise);
            }
        }
        return sum;
    }

    void set(Modes other) {
        vectors.set(other.vectors);
        work.set(other.work);
    }

    void decompose(Matrix hermitian) {
        int size = hermitian.columns();
        work.set(hermitian);
        vectors.setZero(size, size);
        for (int mode = 0; mode < size; mode++) {
            vectors.re[mode][mode] = 1;
        }
        boolean rotated = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && rotated; sweep++) {
            rotated = false;
            for (int q = 1; q < size; q++) {
                for (int p = 0; p < q; p++) {
                    if (work.squaredMagnitude(p, q) > NEGLIGIBLE * Math.abs(value(p) * value(q))) {
                        annihilate(p, q);
                        rotated = true;
                    }
                }
            }
        }
    }

    private void annihilate(int p, int q) {
        double magnitude = Math.sqrt(work.squaredMagnitude(p, q));
        double cotangent = (value(q) - value(p)) / (2 * magnitude);
        double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double sineRe = cosine * tangent * work.re[q][p] / magnitude;
        double sineIm = cosine * tangent * work.im[q][p] / magnitude;
        double first = value(p) - tangent * magnitude;
        double second = value(q) + tangent * magnitude;
        rotate(vectors, p, q, cosine, sineRe, sineIm);
        rotate(work, p, q, cosine, sineRe, sineIm);
        work.put(p, p, first, 0);
        work.put(q, q, second, 0);
        work.put(p, q, 0, 0);
        work.put(q, p, 0, 0);
        for (int k = 0; k < work.columns(); k++) {
            work.put(p, k, work.re[p][k], -work.im[p][k]);
            work.put(q, k, work.re[q][k], -work.im[q][k]);
        }
    }

    private static void rotate(Matrix matrix, int p, int q, double cosine, double sineRe, double sineIm) {
        for (int row = 0; row < matrix.rows(); row++) {
            double xRe = matrix.re[p][row];
            double xIm = matrix.im[p][row];
            double yRe = matrix.re[q][row];
            double yIm = matrix.im[q][row];
            matrix.put(row, p, cosine * xRe - sineRe * yRe - sineIm * yIm, cosine * xIm - sineRe * yIm + sineIm * yRe);
            matrix.put(row, q, cosine * yRe + sineRe * xRe - sineIm * xIm, cosine * yIm + sineRe * xIm + sineIm * xRe);
        }
    }
}
