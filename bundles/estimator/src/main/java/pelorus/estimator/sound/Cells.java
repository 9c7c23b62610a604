package pelorus.estimator.sound;

import pelorus.api.spectra.Layout;
import pelorus.estimator.array.Aperture;

/** Runs of a few neighbouring bins, each so narrow that one steering vector serves it. */
record Cells(Layout layout, int width) {
    /** The maps are summed over so many groups of cells for the network. */
    static final int GROUPS = 5;

    private static final int WIDEST = 4;
    private static final int FEWEST = 12;
    private static final int MOST = 128;

    /** Over a bin and its neighbours, Σ |ρ|² of Hann segments that overlap by half: so many bins count as one. */
    private static final double HANN_REDUNDANCY = 2.05;

    /** Across a cell, the phase between the two ends of the array turns by at most this. */
    private static final double MOST_CYCLES = 0.25;

    static Cells of(Layout layout) {
        double binCycles =
                Aperture.of(layout).span() * binHz(layout) / layout.bandsHz().get(layout.bands() - 1);
        int width = Math.min((int) Math.min(WIDEST, MOST_CYCLES / binCycles), layout.bands() / FEWEST);
        return new Cells(layout, Math.max(width, (layout.bands() + MOST - 1) / MOST));
    }

    /** The spacing of the bins. A lone bin is taken to be as wide as it can be. */
    static double binHz(Layout layout) {
        return layout.bands() > 1
                ? layout.bandsHz().get(1) - layout.bandsHz().get(0)
                : layout.bandsHz().get(0) / 2;
    }

    int bins() {
        return layout.bands();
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
        return layout.bandsHz().get(bin) / layout.bandsHz().get(bins() - 1);
    }

    double frequency(int cell) {
        return (binFrequency(first(cell)) + binFrequency(end(cell) - 1)) / 2;
    }

    /** Low groups are narrow, since they hold most of a room's sound. Of very few cells, some serve two groups. */
    int firstOfGroup(int group) {
        return (int) (count() * Math.pow((double) group / GROUPS, 1.6));
    }

    /** How many independent vectors a cell holds in so many segments. */
    double snapshots(double segments) {
        return Math.max(1, segments * width / HANN_REDUNDANCY);
    }

    /** Writes the sum of each cell's bins. */
    void sum(float[] perBin, float[] perCell) {
        for (int cell = 0, bin = 0; bin < perBin.length; cell++) {
            float sum = 0;
            for (int end = Math.min(perBin.length, bin + width); bin < end; bin++) {
                sum += perBin[bin];
            }
            perCell[cell] = sum;
        }
    }

    /** The same, into one column of a row for each cell. */
    void sum(float[] perBin, float[][] rows, int column) {
        for (int cell = 0, bin = 0; bin < perBin.length; cell++) {
            float sum = 0;
            for (int end = Math.min(perBin.length, bin + width); bin < end; bin++) {
                sum += perBin[bin];
            }
            rows[cell][column] = sum;
        }
    }
}
