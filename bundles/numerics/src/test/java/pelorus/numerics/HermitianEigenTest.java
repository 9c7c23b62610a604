package pelorus.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.CMatrixRMaj;
import org.ejml.data.FMatrixRMaj;
import org.ejml.dense.row.CommonOps_CDRM;
import org.ejml.dense.row.MatrixFeatures_CDRM;
import org.ejml.dense.row.RandomMatrices_CDRM;
import org.ejml.dense.row.factory.DecompositionFactory_FDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HermitianEigenTest {
    private final HermitianEigen eigen = new HermitianEigen(100, 10);
    private final float[] values = new float[100];
    private final float[] vectors = new float[2000];

    @ParameterizedTest
    @CsvSource({"2, 9, 1", "3, 1, 1e-15", "5, 40, 1e15", "16, 3, 1", "16, 200, 1", "100, 1, 1", "100, 300, 1"})
    void eigenvaluesAreThoseOfEjmlOnTheRealEmbedding(int size, int snapshots, float scale) {
        CMatrixRMaj matrix = covariance(size, snapshots, new Random(size));
        double[] expected = ejmlEigenvalues(matrix);
        CommonOps_CDRM.scale(scale, 0, matrix);

        assertEigenpairs(matrix);

        for (int rank = 0; rank < size; rank++) {
            assertThat((double) values[rank] / scale).isCloseTo(expected[2 * rank], within(2e-5 * expected[0]));
        }
    }

    @Test
    void matricesOfAnyRankGiveOrthonormalEigenvectors() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            assertEigenpairs(covariance(1 + random.nextInt(12), 1 + random.nextInt(14), random));
        }
    }

    /** Long columns are padded, and what one matrix leaves in the padding must not reach the next. */
    @Test
    void largerMatricesOfChangingSizeDoSoToo() {
        Random random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            assertEigenpairs(covariance(13 + random.nextInt(28), 1 + random.nextInt(50), random));
        }
    }

    @Test
    void equalEigenvaluesGiveOrthonormalEigenvectors() {
        for (int size = 1; size <= 40; size++) {
            CMatrixRMaj ones = new CMatrixRMaj(size, size);
            CommonOps_CDRM.fill(ones, 1, 0);

            assertEigenpairs(new CMatrixRMaj(size, size));
            assertEigenpairs(CommonOps_CDRM.identity(size));
            assertEigenpairs(ones);
            assertThat(values[0]).isCloseTo(size, within(1e-4f));
        }
    }

    private void assertEigenpairs(CMatrixRMaj matrix) {
        int size = matrix.numRows;
        int count = Math.min(10, size);
        eigen.decompose(matrix.data, size, count, values, vectors);

        CMatrixRMaj rows = new CMatrixRMaj(count, size);
        System.arraycopy(vectors, 0, rows.data, 0, rows.getDataLength());
        CMatrixRMaj basis = CommonOps_CDRM.transpose(rows, null);
        CMatrixRMaj gram = new CMatrixRMaj(count, count);
        CommonOps_CDRM.multTransA(basis, basis, gram);
        assertThat(MatrixFeatures_CDRM.isIdentity(gram, 1e-5f))
                .as("orthonormal, size %d", size)
                .isTrue();

        CMatrixRMaj product = new CMatrixRMaj(size, count);
        CommonOps_CDRM.mult(matrix, basis, product);
        double worst = 0;
        for (int at = 0; at < product.getDataLength(); at++) {
            worst = Math.max(worst, Math.abs(product.data[at] - values[at / 2 % count] * basis.data[at]));
        }
        assertThat(worst).as("residual, size %d", size).isLessThanOrEqualTo(1e-5 * values[0]);
    }

    private static CMatrixRMaj covariance(int size, int snapshots, Random random) {
        CMatrixRMaj data = RandomMatrices_CDRM.rectangle(size, snapshots, random);
        CMatrixRMaj matrix = new CMatrixRMaj(size, size);
        CommonOps_CDRM.multTransB(data, data, matrix);
        return matrix;
    }

    /** Falling, and each one twice. */
    private static double[] ejmlEigenvalues(CMatrixRMaj matrix) {
        int size = matrix.numRows;
        FMatrixRMaj real = new FMatrixRMaj(2 * size, 2 * size);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                real.set(row, column, matrix.getReal(row, column));
                real.set(row + size, column + size, matrix.getReal(row, column));
                real.set(row, column + size, -matrix.getImag(row, column));
                real.set(row + size, column, matrix.getImag(row, column));
            }
        }
        EigenDecomposition_F32<FMatrixRMaj> ejml = DecompositionFactory_FDRM.eig(2 * size, false, true);
        assertThat(ejml.decompose(real)).isTrue();
        return IntStream.range(0, 2 * size)
                .mapToDouble(index -> -ejml.getEigenvalue(index).real)
                .sorted()
                .map(negated -> -negated)
                .toArray();
    }
}
