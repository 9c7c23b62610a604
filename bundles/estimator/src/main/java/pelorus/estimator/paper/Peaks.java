package pelorus.estimator.paper;

import java.util.List;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.Aliases;
import pelorus.estimator.array.AngleGrid;

/**
 * The highest local maxima of a spectrum, highest first.
 *
 * <p>Where steering vectors repeat within the sector, as 0° and 180° do at half-wave spacing, only the period nearest
 * to broadside is searched, and its ends are neighbours. Otherwise an end of the sector can be a peak.
 */
final class Peaks {
    /** A sector that lacks so little of a period is closed into a ring too: one source would show at both ends. */
    private static final double NEARLY_WHOLE = 0.98;

    private static final double ROUNDING = 1e-9;

    private final Layout layout;
    private final AngleGrid grid;
    private final int[] indices;
    private final Vector3[] directions;
    private int count;

    Peaks(Layout layout, AngleGrid grid, int maxPeaks) {
        this.layout = layout;
        this.grid = grid;
        indices = new int[maxPeaks];
        directions = new Vector3[maxPeaks];
    }

    /** Takes the peaks over all directions that an array which is no line has just evaluated. */
    void take(List<Vector3> peaks) {
        count = peaks.size();
        peaks.toArray(directions);
    }

    /** Over azimuth, these are the peaks of the levels alone. */
    void find(Spectra spectra, double[] levels, int wanted) {
        double period = layout.wideband() || !layout.isLine()
                ? Double.POSITIVE_INFINITY
                : Aliases.period(spectra, layout.cyclesPerMetre(0));
        double top = grid.cosine(0);
        double bottom = grid.cosine(grid.size() - 1);
        boolean ring = top - bottom >= NEARLY_WHOLE * period;
        double start = ring ? Math.min(top, Math.max(period / 2, bottom + period)) : top;
        int first = ring ? firstBelow(start + ROUNDING) : 0;
        int last = ring ? firstBelow(start - period + ROUNDING) - 1 : grid.size() - 1;
        count = 0;
        for (int index = first; index <= last; index++) {
            double before = index > first ? levels[index - 1] : ring ? levels[last] : Double.NEGATIVE_INFINITY;
            double after = index < last ? levels[index + 1] : ring ? levels[first] : Double.NEGATIVE_INFINITY;
            if (levels[index] > before && levels[index] >= after) {
                insert(levels, index, wanted);
            }
        }
        for (int rank = 0; rank < count; rank++) {
            directions[rank] = new Vector3(grid.cosine(indices[rank]), 0, 0);
        }
    }

    /** Drops all but the highest. */
    void keep(int highest) {
        count = Math.min(count, highest);
    }

    int count() {
        return count;
    }

    int index(int rank) {
        return indices[rank];
    }

    double angleDeg(int rank) {
        return grid.angleDeg(indices[rank]);
    }

    /** On a line, only x is set. */
    Vector3[] directions() {
        return directions;
    }

    private void insert(double[] levels, int index, int wanted) {
        int place = count;
        count = Math.min(count + 1, wanted);
        for (; place > 0 && levels[indices[place - 1]] < levels[index]; place--) {
            if (place < wanted) {
                indices[place] = indices[place - 1];
            }
        }
        if (place < wanted) {
            indices[place] = index;
        }
    }

    /** The first grid index whose cosine is below a limit, or the grid's size. */
    private int firstBelow(double cosine) {
        int low = 0;
        int high = grid.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (grid.cosine(middle) < cosine) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
