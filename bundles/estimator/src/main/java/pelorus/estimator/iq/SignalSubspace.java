package pelorus.estimator.iq;

import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.HermitianEigen;

/**
 * The eigenvalues and leading eigenvectors of a covariance. They tell how many signals there are without a model of the
 * array, so they hold where its errors mislead a fit of plane waves.
 */
final class SignalSubspace {
    /** Room for the scatter of noise's largest singular value, in standard deviations of one sample. */
    private static final double EDGE_SCATTER = 1;

    /** The leading eigenvectors: at least the first, and none that holds only noise. */
    final ComplexMatrix vectors;

    private final HermitianEigen eigen;
    private final int maxVectors;
    private final float[] pairs;
    private final float[] values;
    private final float[] leading;
    private final ComplexMatrix product;
    private int size;
    private int rank;
    private double floor;

    SignalSubspace(int maxSensors, int maxVectors) {
        this.maxVectors = maxVectors;
        eigen = new HermitianEigen(maxSensors, maxVectors);
        pairs = new float[2 * maxSensors * maxSensors];
        values = new float[maxSensors];
        leading = new float[2 * maxSensors * maxVectors];
        vectors = new ComplexMatrix(maxSensors, maxVectors);
        product = new ComplexMatrix(maxSensors, maxVectors);
    }

    /** An eigenvalue below {@code rounding} may be nothing else. */
    void decompose(ComplexMatrix covariance, double snapshots, double rounding) {
        size = covariance.rows();
        floor = rounding;
        // Read row by row, the columns are the conjugate matrix, which has the conjugate eigenvectors.
        covariance.copyColumnsTo(pairs);
        eigen.decompose(pairs, size, values);
        rank = (int) Math.min(size - 1, snapshots / 2);
        while (rank > 0 && value(rank - 1) - floor <= noiseEdge(size - rank + 1, snapshots) * meanFrom(rank - 1)) {
            rank--;
        }
        int wanted = Math.max(1, Math.min(rank, maxVectors));
        eigen.leadingVectors(wanted, leading);
        for (int at = 1; at < 2 * size * wanted; at += 2) {
            leading[at] = -leading[at];
        }
        vectors.setColumns(leading, size, wanted);
    }

    /** How many eigenvalues stand out from those below them. */
    int rank() {
        return rank;
    }

    /** From the largest, at 0. An index beyond either end gives that end. */
    double value(int index) {
        return Math.max(values[Math.max(0, Math.min(index, size - 1))], floor);
    }

    /** The mean of this eigenvalue and the smaller ones. */
    double meanFrom(int index) {
        int first = Math.max(0, Math.min(index, size - 1));
        double sum = 0;
        for (int i = first; i < size; i++) {
            sum += value(i);
        }
        return sum / (size - first);
    }

    /** The share of an eigenvector that lies outside the span of an orthonormal basis; 1 for one of noise. */
    double misfit(int index, ComplexMatrix basis) {
        if (index < 0 || index >= vectors.columns()) {
            return 1;
        }
        product.reshape(size, 1);
        product.setColumn(0, vectors, index);
        product.projectOut(0, basis, basis.columns());
        return product.squaredNorm(0);
    }

    /** The share of a steering vector that lies along an eigenvector. */
    double share(int index, ComplexMatrix steering, int wave) {
        return index < vectors.columns() ? vectors.squaredDot(index, steering, wave) / size : 0;
    }

    /** Lowers the first eigenvalues of a copy of the covariance to a ceiling. */
    void clip(ComplexMatrix covariance, double ceiling) {
        int all = vectors.columns();
        int strong = 0;
        while (strong < all && value(strong) > ceiling) {
            strong++;
        }
        vectors.reshape(size, strong);
        // Projecting from both sides leaves less rounding than subtracting would.
        for (int column = 0; column < size; column++) {
            covariance.projectOut(column, vectors, strong);
        }
        product.setProduct(covariance, vectors);
        covariance.addOuterProduct(-1, product, vectors);
        covariance.addOuterProduct(ceiling, vectors, vectors);
        vectors.reshape(size, all);
    }

    /** Marchenko and Pastur's largest eigenvalue of white noise over the mean one, with room for its scatter. */
    private static double noiseEdge(int dimensions, double snapshots) {
        double root = 1 + (EDGE_SCATTER + Math.sqrt(dimensions)) / Math.sqrt(snapshots);
        return root * root;
    }
}
