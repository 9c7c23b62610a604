package pelorus.estimator.array;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;

/** The DTFT spectrum vᴴ R v over the sector, for people to look at. In a wide band every bin counts alike. */
public final class DtftDisplay {
    /** The lowest level shown, which is also the level of silence. */
    public static final double FLOOR_DB = -60;

    private static final int STEPS_PER_DEG = 2;

    private final AngleGrid grid;
    private final AngleScan scan;

    public DtftDisplay(Layout layout) {
        grid = gridOf(layout);
        scan = new AngleScan(layout, grid);
    }

    public static long memoryBytes(Layout layout) {
        return AngleScan.memoryBytes(layout, gridOf(layout));
    }

    /** The whole circle has as many points as a line's half. */
    private static AngleGrid gridOf(Layout layout) {
        return AngleGrid.of(layout.sector(), layout.isLine() ? STEPS_PER_DEG : 1);
    }

    public AngularSpectrum of(Spectra spectra) {
        List<Double> levelsDb = belowHighestDb(scan.dtft(spectra)).boxed().toList();
        return new AngularSpectrum(grid.angleDeg(0), grid.stepDeg(), levelsDb);
    }

    /** Powers as levels below the highest of them. */
    public static DoubleStream belowHighestDb(double[] powers) {
        double highest = Arrays.stream(powers).max().orElse(0);
        return Arrays.stream(powers)
                .map(power -> power > 0 ? Math.max(FLOOR_DB, 10 * Math.log10(power / highest)) : FLOOR_DB);
    }
}
