package pelorus.estimator.array;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.DirectionScan;

/** Sums vᴴ A v over the bands of a frame, on a grid of angles from a line or else of azimuths. */
public final class AngleScan {
    private static final double EVEN_TOLERANCE = 1e-9;

    private final Layout layout;
    private final DirectionScan scan;
    private final double[] positionsM;
    private final AngleGrid grid;
    private final @Nullable SpaceScan space;

    public AngleScan(Layout layout, AngleGrid grid) {
        this.layout = layout;
        positionsM = new double[layout.sensors()];
        this.grid = grid;
        space = layout.isLine() ? null : new SpaceScan(layout);
        scan = new DirectionScan(
                space == null ? grid.size() : 0, grid::cosine, spanWavelengths(layout), pitchWavelengths(layout));
    }

    public static long memoryBytes(Layout layout, AngleGrid grid) {
        return DirectionScan.memoryBytes(grid.size(), spanWavelengths(layout), pitchWavelengths(layout))
                + 8L * layout.sensors()
                + (layout.isLine() ? 0 : SpaceScan.memoryBytes(layout));
    }

    /** The length of the array along x at the top of the band. */
    public static double spanWavelengths(Layout layout) {
        double apertureM = Collections.max(layout.positionsM()) - Collections.min(layout.positionsM());
        return apertureM * Collections.max(layout.bandsHz()) / layout.speedMPerS();
    }

    /** Starts a new sum. */
    public void clear() {
        scan.clear();
        if (space != null) {
            space.clear();
        }
    }

    /** Adds one band's Hermitian matrix. */
    public void add(ComplexMatrix matrix, Spectra spectra, int band, double weight) {
        if (space != null) {
            for (int row = 0; row < spectra.sensors(); row++) {
                for (int column = 0; column <= row; column++) {
                    space.add(
                            spectra,
                            band,
                            row,
                            column,
                            weight * matrix.re(row, column),
                            weight * matrix.im(row, column));
                }
            }
            return;
        }
        for (int sensor = 0; sensor < spectra.sensors(); sensor++) {
            positionsM[sensor] = spectra.positionM(sensor);
        }
        scan.add(weight, matrix, positionsM, layout.cyclesPerMetre(band));
    }

    private void addCovariance(float[] matrix, Spectra spectra, int band, double weight) {
        double cyclesPerMetre = layout.cyclesPerMetre(band);
        for (int row = 0; row < spectra.sensors(); row++) {
            int at = 2 * row * spectra.sensors();
            for (int column = 0; column <= row; column++, at += 2) {
                double lag = (spectra.positionM(row) - spectra.positionM(column)) * cyclesPerMetre;
                if (space != null) {
                    space.add(spectra, band, row, column, weight * matrix[at], weight * matrix[at + 1]);
                } else if (column < row) {
                    scan.addPair(lag, weight * matrix[at], weight * matrix[at + 1]);
                } else {
                    scan.addPair(0, weight * matrix[at] / 2, 0);
                }
            }
        }
    }

    /** The DTFT spectrum, as a new sum. Each covariance is divided by its trace, so that loud bands do not decide alone. */
    public double[] dtft(Spectra spectra) {
        clear();
        for (int band = 0; band < layout.bands(); band++) {
            double trace = Covariances.trace(spectra, band);
            if (trace > 0) {
                addCovariance(spectra.covariance(band), spectra, band, 1 / trace);
            }
        }
        return evaluate();
    }

    /** The sum at each angle of the grid, valid until the next call. An azimuth has that of its best elevation. */
    public double[] evaluate() {
        if (space == null) {
            return scan.evaluate();
        }
        double[] sums = new double[grid.size()];
        space.evaluate(grid, sums);
        return sums;
    }

    /** For an array that is no line: the highest maxima of the last evaluation over all directions, highest first. */
    public List<Vector3> peaks(int wanted) {
        return Objects.requireNonNull(space).peaks(wanted);
    }

    private static double pitchWavelengths(Layout layout) {
        List<Double> positionsM = layout.positionsM();
        double spacingM = (positionsM.get(layout.sensors() - 1) - positionsM.get(0)) / (layout.sensors() - 1);
        for (int sensor = 1; sensor < layout.sensors(); sensor++) {
            double offM = positionsM.get(sensor) - positionsM.get(0) - sensor * spacingM;
            if (Math.abs(offM) >= EVEN_TOLERANCE * Math.abs(spacingM)) {
                return 0;
            }
        }
        return layout.bands() == 1 ? spanWavelengths(layout) / (layout.sensors() - 1) : 0;
    }
}
