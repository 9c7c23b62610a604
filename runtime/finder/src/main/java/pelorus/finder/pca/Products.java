package pelorus.finder.pca;

import java.io.IOException;
import java.util.Arrays;
import pelorus.acquisition.data.DataMatrix;
import pelorus.finder.SampleCovariance;
import pelorus.numerics.kernel.CovarianceSums;
import pelorus.numerics.kernel.HermitianSum;
import pelorus.numerics.kernel.Kernels;

/** The Hermitian matrix to decompose, as complex pairs row by row, in the square of its scaling's unit. */
final class Products {
    private static final int BLOCK_VECTORS = 256;

    @FunctionalInterface
    private interface Vectors {
        float at(long vector, int element, int part) throws IOException;
    }

    private Products() {}

    /** Σ x xᴴ over the rows x. */
    static float[] ofRows(DataMatrix data, Scaling scaling) throws IOException {
        DataMatrix.Cells cells = data.byRows();
        return sum(
                data.rows(),
                scaling.size(),
                scaling.isComplex(),
                (row, index, part) -> scaling.forSums(cells.at(row, scaling.column(index), part), index, part));
    }

    /** The same over the columns, which is smaller for a wide matrix and has the same eigenvalues. */
    static float[] ofColumns(DataMatrix data, Scaling scaling) throws IOException {
        DataMatrix.Cells cells = data.byColumns();
        return sum(
                scaling.size(),
                (int) data.rows(),
                scaling.isComplex(),
                (index, row, part) ->
                        scaling.forSums(cells.at(row, scaling.column((int) index), part), (int) index, part));
    }

    static float[] of(SampleCovariance given, Scaling scaling) {
        int size = scaling.size();
        float[] matrix = new float[2 * size * size];
        for (int at = 0; at < matrix.length; at++) {
            int i = at / 2 / size;
            int j = at / 2 % size;
            matrix[at] = (float) given.correlation(scaling.column(i), scaling.column(j), at % 2)
                    * scaling.forSums(given.deviation(scaling.column(i)), i, 0)
                    * scaling.forSums(given.deviation(scaling.column(j)), j, 0);
        }
        return matrix;
    }

    /** Two real vectors a and b go through the complex kernel as one: the real part of its sum is a aᵀ + b bᵀ. */
    private static float[] sum(long count, int size, boolean complex, Vectors vectors) throws IOException {
        CovarianceSums kernel = Kernels.forThisMachine().covarianceSums(size);
        HermitianSum sum = new HermitianSum(size);
        float[][] block = new float[2 * size][BLOCK_VECTORS];
        int parts = complex ? 2 : 1;
        int slot = 0;
        for (long vector = 0; vector < count; vector++, slot += parts) {
            for (int element = 0; element < size; element++) {
                for (int part = 0; part < parts; part++) {
                    block[2 * element + slot % 2 + part][slot / 2] = vectors.at(vector, element, part);
                }
            }
            if (slot + parts == 2 * BLOCK_VECTORS || vector == count - 1) {
                kernel.add(block, 0, slot / 2 + 1, 1, sum);
                Arrays.stream(block).forEach(row -> Arrays.fill(row, 0));
                slot = -parts;
            }
        }
        float[] matrix = new float[2 * size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                float im = (complex && i != j) ? (float) sum.im(i, j) : 0;
                matrix[2 * (i * size + j)] = (float) sum.re(i, j);
                matrix[2 * (j * size + i)] = (float) sum.re(i, j);
                matrix[2 * (i * size + j) + 1] = im;
                matrix[2 * (j * size + i) + 1] = -im;
            }
        }
        return matrix;
    }

    /** Turns eigenvectors g of {@link #ofColumns} into those of {@link #ofRows}, Xᵀ ḡ, of any length. */
    static float[] alongRows(float[] vectors, int count, DataMatrix data, Scaling scaling) throws IOException {
        SampleCovariance.requireRoom(data.name(), data.rows(), 2L * Float.BYTES * count * scaling.size());
        DataMatrix.Cells cells = data.byColumns();
        int rows = (int) data.rows();
        float[] components = new float[2 * count * scaling.size()];
        for (int index = 0; index < scaling.size() && count > 0; index++) {
            for (int row = 0; row < rows; row++) {
                float re = scaling.forSums(cells.at(row, scaling.column(index), 0), index, 0);
                float im = scaling.isComplex() ? scaling.forSums(cells.at(row, scaling.column(index), 1), index, 1) : 0;
                for (int k = 0; k < count; k++) {
                    int g = 2 * (k * rows + row);
                    components[2 * (k * scaling.size() + index)] += re * vectors[g] + im * vectors[g + 1];
                    components[2 * (k * scaling.size() + index) + 1] += im * vectors[g] - re * vectors[g + 1];
                }
            }
        }
        return components;
    }
}
