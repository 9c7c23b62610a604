package pelorus.numerics;

/**
 * Finds eigenvectors of a real tridiagonal matrix from their eigenvalues, at a cost linear in its size. EJML's QR
 * algorithm would find all of them, at a cubic cost, where only the leading few are wanted.
 */
final class InverseIteration {
    private static final int ROUNDS = 3;

    /** The matrix's trace is 1, so a smaller pivot is rounding. */
    private static final float LEAST_PIVOT = 1e-10f;

    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private final float[][] found;
    private final float[] pivots;
    private final float[] firstAbove;
    private final float[] secondAbove;
    private final float[] multipliers;
    private final boolean[] swapped;

    InverseIteration(int maxSize, int maxVectors) {
        found = new float[maxVectors][maxSize];
        pivots = new float[maxSize];
        firstAbove = new float[maxSize];
        secondAbove = new float[maxSize];
        multipliers = new float[maxSize];
        swapped = new boolean[maxSize];
    }

    static long memoryBytes(int maxSize, int maxVectors) {
        return Float.BYTES * (maxSize + 6L) * (maxVectors + 6);
    }

    /** The unit eigenvector of one rank. Ask for the ranks in order from 0: each is kept orthogonal to those before. */
    float[] vector(float[] diagonal, float[] offDiagonal, int size, float eigenvalue, int rank) {
        factor(diagonal, offDiagonal, size, eigenvalue);
        float[] vector = found[rank];
        for (int i = 0; i < size; i++) {
            // Any start will do that has no pattern, and differs between equal eigenvalues.
            double step = rank * size + i + 1;
            double turns = GOLDEN_RATIO * step * step;
            vector[i] = (float) (turns - Math.floor(turns) - 0.5);
        }
        for (int round = 0; round < ROUNDS; round++) {
            solve(vector, size);
            orthonormalise(rank, size);
        }
        // A second pass removes what rounding left of the earlier vectors, where they dwarfed this one.
        orthonormalise(rank, size);
        return vector;
    }

    /** Gaussian elimination of the shifted matrix, with row swaps. */
    private void factor(float[] diagonal, float[] offDiagonal, int size, float shift) {
        float pivot = diagonal[0] - shift;
        float above = size > 1 ? offDiagonal[0] : 0;
        for (int i = 0; i < size - 1; i++) {
            float below = offDiagonal[i];
            float next = diagonal[i + 1] - shift;
            float nextAbove = i + 2 < size ? offDiagonal[i + 1] : 0;
            swapped[i] = Math.abs(below) > Math.abs(pivot);
            pivots[i] = usable(swapped[i] ? below : pivot);
            firstAbove[i] = swapped[i] ? next : above;
            secondAbove[i] = swapped[i] ? nextAbove : 0;
            multipliers[i] = (swapped[i] ? pivot : below) / pivots[i];
            pivot = (swapped[i] ? above : next) - multipliers[i] * firstAbove[i];
            above = swapped[i] ? -multipliers[i] * nextAbove : nextAbove;
        }
        pivots[size - 1] = usable(pivot);
        firstAbove[size - 1] = 0;
        secondAbove[size - 1] = 0;
    }

    private void solve(float[] vector, int size) {
        for (int i = 0; i < size - 1; i++) {
            float upper = swapped[i] ? vector[i + 1] : vector[i];
            float lower = swapped[i] ? vector[i] : vector[i + 1];
            vector[i] = upper;
            vector[i + 1] = lower - multipliers[i] * upper;
        }
        float next = 0;
        float afterNext = 0;
        for (int i = size - 1; i >= 0; i--) {
            vector[i] = (vector[i] - firstAbove[i] * next - secondAbove[i] * afterNext) / pivots[i];
            afterNext = next;
            next = vector[i];
        }
    }

    private void orthonormalise(int rank, int size) {
        float[] vector = found[rank];
        for (int earlier = 0; earlier < rank; earlier++) {
            float[] other = found[earlier];
            float overlap = (float) dot(vector, other, size);
            for (int i = 0; i < size; i++) {
                vector[i] -= overlap * other[i];
            }
        }
        double energy = dot(vector, vector, size);
        double scale = energy > 0 ? 1 / Math.sqrt(energy) : 0;
        for (int i = 0; i < size; i++) {
            vector[i] = (float) (scale * vector[i]);
        }
    }

    private static double dot(float[] first, float[] second, int size) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += (double) first[i] * second[i];
        }
        return sum;
    }

    private static float usable(float pivot) {
        return Math.abs(pivot) < LEAST_PIVOT ? Math.copySign(LEAST_PIVOT, pivot) : pivot;
    }
}
