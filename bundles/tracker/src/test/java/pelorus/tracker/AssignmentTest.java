package pelorus.tracker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AssignmentTest {
    @Test
    void gainsAsMuchAsTryingEveryPairing() {
        Random random = new Random(1);
        for (int run = 0; run < 500; run++) {
            double[][] gains = new double[random.nextInt(6)][];
            int columns = random.nextInt(6);
            Arrays.setAll(gains, row -> random.doubles(columns, -3, 5).toArray());

            int[] chosen = Assignment.best(gains);

            double total = 0;
            for (int row = 0; row < gains.length; row++) {
                total += chosen[row] == Assignment.NONE ? 0 : gains[row][chosen[row]];
            }
            assertThat(total).isCloseTo(byTrial(gains, 0, 0), within(1e-9));
            assertThat(Arrays.stream(chosen).filter(column -> column != Assignment.NONE))
                    .doesNotHaveDuplicates();
        }
    }

    private static double byTrial(double[][] gains, int row, int takenColumns) {
        if (row == gains.length) {
            return 0;
        }
        double best = byTrial(gains, row + 1, takenColumns);
        for (int column = 0; column < gains[row].length; column++) {
            if ((takenColumns & 1 << column) == 0) {
                best = Math.max(best, gains[row][column] + byTrial(gains, row + 1, takenColumns | 1 << column));
            }
        }
        return best;
    }
}
