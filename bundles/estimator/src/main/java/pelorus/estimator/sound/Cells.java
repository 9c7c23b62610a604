package pelorus.estimator.sound;

import java.util.Arrays;
import java.util.List;
import pelorus.api.spectra.Layout;
import pelorus.estimator.array.Aperture;

/** Runs of a few neighbouring bins, each so narrow that one steering vector serves it. */
final class Cells {
    /** The maps are summed over so many groups of cells for the network. */
    static final int GROUPS = 5;

    /** In bins. What one steering vector misses of a cell counts as noise, so the levels need narrower cells. */
    private static final int WIDEST_IN_MAPS = 8;

    private static final int WIDEST_FOR_LEVELS = 4;

    private static final int FEWEST = 12;
    private static final int MOST = 128;

    /** Over a bin and its neighbours, Σ |ρ|² of Hann segments that overlap by half: so many bins count as one. */
    private static final double HANN_REDUNDANCY = 2.05;

    /** Across a cell, the phase between the two ends of the array turns by at most this. */
    private static final double MOST_CYCLES = 0.25;

    final Layout layout;
    final int width;

    /** The spacing of the bins. A lone bin is taken to be as wide as it can be. */
    final double binHz;

    private final double[] frequencies;
    private final int[] groups = new int[GROUPS + 1];

    private Cells(Layout layout, int widest) {
        this.layout = layout;
        List<Double> hz = layout.bandsHz();
        double topHz = hz.get(hz.size() - 1);
        binHz = hz.size() > 1 ? hz.get(1) - hz.get(0) : topHz / 2;
        frequencies = hz.stream().mapToDouble(own -> own / topHz).toArray();
        int steerable =
                (int) Math.min(widest, MOST_CYCLES / (Aperture.of(layout).span() * binHz / topHz));
        width = Math.max(Math.min(steerable, bins() / FEWEST), (bins() + MOST - 1) / MOST);
        Arrays.setAll(groups, group -> (int) (count() * Math.pow((double) group / GROUPS, 1.6)));
    }

    static Cells ofMaps(Layout layout) {
        return new Cells(layout, WIDEST_IN_MAPS);
    }

    static Cells ofLevels(Layout layout) {
        return new Cells(layout, WIDEST_FOR_LEVELS);
    }

    int bins() {
        return frequencies.length;
    }

    int count() {
        return (bins() + width - 1) / width;
    }

    int first(int cell) {
        return cell * width;
    }

    int end(int cell) {
        return Math.min(bins(), (cell + 1) * width);
    }

    /** As a share of the top bin's. */
    double binFrequency(int bin) {
        return frequencies[bin];
    }

    /** From bin to bin, in the same unit. */
    double binStep() {
        return frequencies[Math.min(1, bins() - 1)] - frequencies[0];
    }

    double frequency(int cell) {
        return (frequencies[first(cell)] + frequencies[end(cell) - 1]) / 2;
    }

    /** Low groups are narrow, since they hold most of a room's sound. */
    int firstOfGroup(int group) {
        return groups[group];
    }

    /** No group is empty, so of very few cells some serve two groups. */
    int endOfGroup(int group) {
        return Math.max(groups[group] + 1, groups[group + 1]);
    }

    /** How many independent vectors a cell holds in so many segments. */
    double snapshots(double segments) {
        return Math.max(1, segments * width / HANN_REDUNDANCY);
    }

    /** Writes the sum of each cell's bins. */
    void sum(float[] perBin, float[] perCell) {
        for (int cell = 0; cell < perCell.length; cell++) {
            perCell[cell] = sum(perBin, cell);
        }
    }

    float sum(float[] perBin, int cell) {
        float sum = 0;
        for (int bin = first(cell), end = end(cell); bin < end; bin++) {
            sum += perBin[bin];
        }
        return sum;
    }
}
