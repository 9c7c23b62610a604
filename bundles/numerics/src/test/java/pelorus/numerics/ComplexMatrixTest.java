package pelorus.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.data.CMatrixRMaj;
import org.ejml.dense.row.CommonOps_CDRM;
import org.ejml.dense.row.RandomMatrices_CDRM;
import org.junit.jupiter.api.Test;

/** EJML gives the expected values. */
class ComplexMatrixTest {
    private final Random random = new Random(1);
    private final CMatrixRMaj tall = RandomMatrices_CDRM.rectangle(9, 4, random);
    private final CMatrixRMaj hermitian = RandomMatrices_CDRM.hermitian(9, -1, 1, random);
    private final ComplexMatrix result = new ComplexMatrix(12, 12);

    @Test
    void aCovarianceMultipliesAsInEjml() {
        CMatrixRMaj expected = tall.createLike();
        CommonOps_CDRM.mult(hermitian, tall, expected);
        ComplexMatrix covariance = new ComplexMatrix(12, 12);

        covariance.setHermitian(hermitian.data, 9);
        result.setProduct(covariance, of(tall));

        assertEqual(result, expected);
    }

    @Test
    void theDualBasisIsTheAdjointOfThePseudoInverse() {
        CMatrixRMaj gram = new CMatrixRMaj(4, 4);
        CMatrixRMaj expected = tall.createLike();
        CommonOps_CDRM.multTransA(tall, tall, gram);
        CommonOps_CDRM.invert(gram);
        CommonOps_CDRM.mult(tall, gram, expected);
        ComplexMatrix basis = of(tall);
        ComplexMatrix coordinates = new ComplexMatrix(4, 4);

        for (int column = 0; column < 4; column++) {
            basis.orthonormalise(column);
        }
        coordinates.setDualCoordinates(of(tall), basis);
        result.setProduct(basis, coordinates);

        assertEqual(result, expected);
    }

    @Test
    void theEigenpairsOfASmallMatrixRebuildIt() {
        ComplexMatrix values = of(hermitian);
        ComplexMatrix vectors = new ComplexMatrix(9, 9);
        ComplexMatrix scaled = new ComplexMatrix(9, 9);

        HermitianEigen.diagonalise(values, vectors);
        scaled.set(vectors);
        for (int column = 0; column < 9; column++) {
            scaled.scaleColumn(column, values.diagonal(column));
        }
        result.setZero(9, 9);
        result.addOuterProduct(1, scaled, vectors);

        assertEqual(result, hermitian);
    }

    private static ComplexMatrix of(CMatrixRMaj matrix) {
        ComplexMatrix copy = new ComplexMatrix(matrix.numRows, matrix.numCols);
        copy.reshape(matrix.numRows, matrix.numCols);
        for (int row = 0; row < matrix.numRows; row++) {
            for (int column = 0; column < matrix.numCols; column++) {
                copy.put(row, column, matrix.getReal(row, column), matrix.getImag(row, column));
            }
        }
        return copy;
    }

    private static void assertEqual(ComplexMatrix actual, CMatrixRMaj expected) {
        float[] columns = new float[2 * actual.rows() * actual.columns()];
        actual.copyColumnsTo(columns);
        assertThat(columns).containsExactly(CommonOps_CDRM.transpose(expected, null).data, within(2e-5f));
    }
}
