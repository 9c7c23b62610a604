package pelorus.estimator.subspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.data.CMatrixRMaj;
import org.ejml.dense.row.CommonOps_CDRM;
import org.ejml.dense.row.RandomMatrices_CDRM;
import org.junit.jupiter.api.Test;

class HermitianProductTest {
    @Test
    void agreesWithEjmlAsTheShapeChanges() {
        Random random = new Random(1);
        HermitianProduct product = new HermitianProduct(100, 10);
        for (int[] shape : new int[][] {{100, 10}, {1, 1}, {7, 3}, {99, 5}}) {
            CMatrixRMaj matrix = RandomMatrices_CDRM.hermitian(shape[0], -1, 1, random);
            CMatrixRMaj columns = RandomMatrices_CDRM.rectangle(shape[0], shape[1], random);
            CMatrixRMaj expected = columns.createLike();
            CMatrixRMaj actual = columns.createLike();

            CommonOps_CDRM.mult(matrix, columns, expected);
            product.use(matrix.data);
            product.multiply(columns, actual);

            assertThat(actual.data).containsExactly(expected.data, within(2e-5f));
        }
    }
}
