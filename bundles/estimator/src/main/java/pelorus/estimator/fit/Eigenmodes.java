package pelorus.estimator.fit;

import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.HermitianEigen;

/**
 * The eigenvalues and eigenvectors of the small Hermitian matrix that a fit captures. Each mode above the noise is
 * one signal; coherent waves share a mode.
 */
public final class Eigenmodes {
    final ComplexMatrix vectors;
    private final ComplexMatrix work;

    public Eigenmodes(int maxWaves) {
        vectors = new ComplexMatrix(maxWaves, maxWaves);
        work = new ComplexMatrix(maxWaves, maxWaves);
    }

    /** In no order. */
    public double value(int mode) {
        return work.diagonal(mode);
    }

    /** The share of a mode's energy that is signal. */
    double signalShare(int mode, double noise) {
        return value(mode) > noise ? 1 - noise / value(mode) : 0;
    }

    /** The log likelihood of Gaussian signals in these modes against noise alone, times noise power over snapshots. */
    public double likelihood(double noise) {
        double sum = 0;
        for (int mode = 0; mode < work.columns(); mode++) {
            if (value(mode) > noise) {
                sum += value(mode) - noise - noise * Math.log(value(mode) / noise);
            }
        }
        return sum;
    }

    public void set(Eigenmodes other) {
        vectors.set(other.vectors);
        work.set(other.work);
    }

    void decompose(ComplexMatrix hermitian) {
        work.set(hermitian);
        HermitianEigen.diagonalise(work, vectors);
    }
}
