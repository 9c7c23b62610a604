package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.fit.Bands;
import pelorus.numerics.ComplexMatrix;

/** The covariance of each cell of the latest frame, as a fit takes it. Each is steered by the centre of its energy. */
final class CellBands {
    final Bands bands;

    private final Cells cells;
    private final FrameLevels levels;
    private final float[] pairs;

    CellBands(Cells cells, FrameLevels levels) {
        this.cells = cells;
        this.levels = levels;
        bands = new Bands(cells.count(), levels.gains.length);
        pairs = new float[2 * levels.gains.length * levels.gains.length];
    }

    /** Once the levels are measured. */
    void sum(Spectra spectra) {
        float[] gains = levels.gains;
        for (int cell = 0; cell < bands.count(); cell++) {
            Arrays.fill(pairs, 0);
            double power = 0;
            double floor = 0;
            double moment = 0;
            for (int bin = cells.first(cell); bin < cells.end(cell); bin++) {
                float[] covariance = spectra.covariance(bin);
                for (int at = 0; at < pairs.length; at++) {
                    pairs[at] += covariance[at];
                }
                power += levels.powers[bin] + levels.floors[bin];
                floor += levels.floors[bin];
                moment += (levels.powers[bin] + levels.floors[bin]) * levels.frequencies[bin];
            }
            ComplexMatrix matrix = bands.covariance(cell);
            matrix.reshape(gains.length, gains.length);
            for (int row = 0, at = 0; row < gains.length; row++) {
                for (int column = 0; column < gains.length; column++, at += 2) {
                    double scale = gains[row] * gains[column] / power;
                    double white = row == column ? floor / power : 0;
                    matrix.put(row, column, scale * pairs[at] + white, scale * pairs[at + 1]);
                }
            }
            bands.describe(cell, moment / power, power * spectra.powerScale());
        }
        bands.describeAll(cells.snapshots((double) spectra.snapshotCount()), BinMatrix.ROUNDING);
    }
}
