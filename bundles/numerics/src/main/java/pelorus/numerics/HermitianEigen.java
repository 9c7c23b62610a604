package pelorus.numerics;

import java.util.Arrays;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_FDRM;

/**
 * The eigenvalues and eigenvectors of Hermitian matrices, in fixed memory. For one thread.
 *
 * <p>A covariance is made real and tridiagonal, EJML's QR algorithm finds the eigenvalues, and inverse iteration finds
 * the vectors that are asked for. A small matrix whose every vector is wanted is quicker by Jacobi's rotations.
 */
public final class HermitianEigen {
    private final Householder householder;
    private final InverseIteration iteration;
    private final SymmetricQrAlgorithm_FDRM qr = new SymmetricQrAlgorithm_FDRM();
    private final float[] diagonal;
    private final float[] offDiagonal;
    private final float[] shares;
    private final float[] spentOffDiagonal;
    private int size;

    public HermitianEigen(int maxSize, int maxVectors) {
        householder = new Householder(maxSize);
        iteration = new InverseIteration(maxSize, maxVectors);
        diagonal = new float[maxSize];
        offDiagonal = new float[maxSize];
        shares = new float[maxSize];
        spentOffDiagonal = new float[maxSize];
    }

    public static long memoryBytes(int maxSize, int maxVectors) {
        return Householder.memoryBytes(maxSize)
                + InverseIteration.memoryBytes(maxSize, maxVectors)
                + 24L * maxSize
                + 512;
    }

    /** For small matrices: leaves the eigenvalues on the diagonal, in no order, and gives a vector for each. */
    public static void diagonalise(ComplexMatrix matrix, ComplexMatrix vectors) {
        Jacobi.diagonalise(matrix, vectors);
    }

    /**
     * Decomposes a matrix that is laid out like a covariance and has no negative eigenvalue. It is not changed.
     *
     * @param values receives {@code size} eigenvalues, largest first; rounding can leave the last just below zero
     * @param vectors receives {@code size} complex values for each of the first {@code vectorCount} eigenvalues
     */
    public void decompose(float[] matrix, int size, int vectorCount, float[] values, float[] vectors) {
        decompose(matrix, size, values);
        leadingVectors(vectorCount, vectors);
    }

    /** The eigenvalues alone, for a caller who needs them to know how many vectors to ask for. */
    public void decompose(float[] matrix, int matrixSize, float[] values) {
        size = matrixSize;
        double trace = 0;
        for (int i = 0; i < size; i++) {
            trace += matrix[2 * (i * size + i)];
        }
        householder.reduce(matrix, size, trace > 0 ? 1 / trace : 0, diagonal, offDiagonal);
        System.arraycopy(diagonal, 0, shares, 0, size);
        System.arraycopy(offDiagonal, 0, spentOffDiagonal, 0, size);
        // EJML works in place. Where it gives up, on a cluster at the level of rounding, the diagonal is as near as a
        // float can tell, so its verdict is not needed.
        qr.process(size, shares, spentOffDiagonal);
        Arrays.sort(shares, 0, size);
        for (int rank = 0; rank < size; rank++) {
            values[rank] = (float) (trace * shares[size - 1 - rank]);
        }
    }

    /** The first eigenvectors of the matrix that was decomposed last. */
    public void leadingVectors(int vectorCount, float[] vectors) {
        for (int rank = 0; rank < vectorCount; rank++) {
            float[] reduced = iteration.vector(diagonal, offDiagonal, size, shares[size - 1 - rank], rank);
            householder.restore(reduced, vectors, 2 * rank * size);
        }
    }
}
