package pelorus.numerics;

/** Diagonalises a small Hermitian matrix by rotations (Golub and Van Loan, section 8.5). */
final class Jacobi {
    private static final int MAX_SWEEPS = 20;
    private static final double NEGLIGIBLE = 1e-12;

    private Jacobi() {}

    static void diagonalise(ComplexMatrix work, ComplexMatrix vectors) {
        int size = work.columns();
        vectors.setZero(size, size);
        for (int mode = 0; mode < size; mode++) {
            vectors.put(mode, mode, 1, 0);
        }
        boolean rotated = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && rotated; sweep++) {
            rotated = false;
            for (int q = 1; q < size; q++) {
                for (int p = 0; p < q; p++) {
                    if (work.squaredMagnitude(p, q) > NEGLIGIBLE * Math.abs(work.diagonal(p) * work.diagonal(q))) {
                        annihilate(work, vectors, p, q);
                        rotated = true;
                    }
                }
            }
        }
    }

    private static void annihilate(ComplexMatrix work, ComplexMatrix vectors, int p, int q) {
        double magnitude = Math.sqrt(work.squaredMagnitude(p, q));
        double cotangent = (work.diagonal(q) - work.diagonal(p)) / (2 * magnitude);
        double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double sineRe = cosine * tangent * work.re(p, q) / magnitude;
        double sineIm = cosine * tangent * work.im(p, q) / magnitude;
        double first = work.diagonal(p) - tangent * magnitude;
        double second = work.diagonal(q) + tangent * magnitude;
        rotate(vectors, p, q, cosine, sineRe, sineIm);
        rotate(work, p, q, cosine, sineRe, sineIm);
        work.put(p, p, first, 0);
        work.put(q, q, second, 0);
        work.put(p, q, 0, 0);
        work.put(q, p, 0, 0);
        for (int k = 0; k < work.columns(); k++) {
            work.put(p, k, work.re(k, p), -work.im(k, p));
            work.put(q, k, work.re(k, q), -work.im(k, q));
        }
    }

    private static void rotate(ComplexMatrix matrix, int p, int q, double cosine, double sineRe, double sineIm) {
        for (int row = 0; row < matrix.rows(); row++) {
            double xRe = matrix.re(row, p);
            double xIm = matrix.im(row, p);
            double yRe = matrix.re(row, q);
            double yIm = matrix.im(row, q);
            matrix.put(row, p, cosine * xRe - sineRe * yRe - sineIm * yIm, cosine * xIm - sineRe * yIm + sineIm * yRe);
            matrix.put(row, q, cosine * yRe + sineRe * xRe - sineIm * xIm, cosine * yIm + sineRe * xIm + sineIm * xRe);
        }
    }
}
