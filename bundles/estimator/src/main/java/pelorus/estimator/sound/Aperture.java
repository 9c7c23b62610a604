package pelorus.estimator.sound;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;

/**
 * The live sensors in order along the line, as travel times from their centre, and the lags between them. Pairs that
 * are equally far apart share a lag. Throughout the package a direction is the cosine of its angle.
 */
final class Aperture {
    /** Lags are rounded to this many steps along the array, and at least to an eighth of a wavelength. */
    private static final int FEWEST_LAG_STEPS = 256;

    private final Layout layout;
    private final int[] layoutIndices;
    private final int[] frameIndices;
    private final double[] delaysS;
    private final double[] lagsS;
    private final int[] pairCounts;
    private final int[][] lagOfPair;
    private int sensors;
    private int lags;

    Aperture(Layout layout) {
        this.layout = layout;
        layoutIndices = new int[layout.sensors()];
        frameIndices = new int[layout.sensors()];
        delaysS = new double[layout.sensors()];
        lagsS = new double[mostLags(layout)];
        pairCounts = new int[lagsS.length];
        lagOfPair = new int[layout.sensors()][layout.sensors()];
    }

    private static double spanM(Layout layout) {
        DoubleSummaryStatistics positions =
                layout.positionsM().stream().mapToDouble(Double::doubleValue).summaryStatistics();
        return positions.getMax() - positions.getMin();
    }

    /** The length of the whole array at the top of the band. */
    static double spanWavelengths(Layout layout) {
        return spanM(layout) * layout.cyclesPerMetre(layout.bands() - 1);
    }

    private static double lagStepM(Layout layout) {
        return spanM(layout) / Math.max(FEWEST_LAG_STEPS, 8 * spanWavelengths(layout));
    }

    /** The step of two of the layout's sensors. Dead sensors only take steps away. */
    private static int lagStep(Layout layout, double stepM, int first, int second) {
        // The offset keeps the lags of an even array away from the edges of the steps.
        return (int)
                (Math.abs(layout.positionsM().get(first) - layout.positionsM().get(second)) / stepM + 1 / Math.PI);
    }

    static int mostLags(Layout layout) {
        double stepM = lagStepM(layout);
        return (int) IntStream.range(0, layout.sensors())
                .flatMap(i -> IntStream.range(0, i).map(j -> lagStep(layout, stepM, i, j)))
                .distinct()
                .count();
    }

    /** Tells whether other sensors are alive than before. */
    boolean update(Spectra spectra) {
        boolean changed = sensors != spectra.sensors();
        sensors = spectra.sensors();
        for (int sensor = 0; sensor < sensors; sensor++) {
            changed |= layoutIndices[sensor] != spectra.layoutIndex(sensor);
            layoutIndices[sensor] = spectra.layoutIndex(sensor);
        }
        if (changed) {
            place(spectra);
            groupPairs();
        }
        return changed;
    }

    private void place(Spectra spectra) {
        int[] order = IntStream.range(0, sensors)
                .boxed()
                .sorted(Comparator.comparingDouble(spectra::positionM))
                .mapToInt(Integer::intValue)
                .toArray();
        double centreM = Arrays.stream(order).mapToDouble(spectra::positionM).sum() / sensors;
        for (int sensor = 0; sensor < sensors; sensor++) {
            frameIndices[sensor] = order[sensor];
            delaysS[sensor] = (spectra.positionM(order[sensor]) - centreM) / layout.speedMPerS();
        }
    }

    private void groupPairs() {
        double stepM = lagStepM(layout);
        for (int i = 0; i < sensors; i++) {
            for (int j = 0; j < i; j++) {
                lagOfPair[i][j] =
                        lagStep(layout, stepM, layoutIndices[frameIndices[i]], layoutIndices[frameIndices[j]]);
            }
        }
        int[] steps = IntStream.range(0, sensors)
                .flatMap(i -> Arrays.stream(lagOfPair[i], 0, i))
                .distinct()
                .sorted()
                .toArray();
        lags = steps.length;
        Arrays.fill(pairCounts, 0);
        for (int i = 0; i < sensors; i++) {
            for (int j = 0; j < i; j++) {
                int lag = Arrays.binarySearch(steps, lagOfPair[i][j]);
                lagOfPair[i][j] = lag;
                lagsS[lag] = (lagsS[lag] * pairCounts[lag] + delaysS[i] - delaysS[j]) / (pairCounts[lag] + 1);
                pairCounts[lag]++;
            }
        }
    }

    int sensors() {
        return sensors;
    }

    /** Where the frame has a sensor. */
    int frameIndex(int sensor) {
        return frameIndices[sensor];
    }

    double[] delaysS() {
        return delaysS;
    }

    double spanS() {
        return sensors < 2 ? 0 : delaysS[sensors - 1] - delaysS[0];
    }

    /** The sum of the squared delays. */
    double inertia() {
        double sum = 0;
        for (int sensor = 0; sensor < sensors; sensor++) {
            sum += delaysS[sensor] * delaysS[sensor];
        }
        return sum;
    }

    int pairs() {
        return sensors * (sensors - 1) / 2;
    }

    int lags() {
        return lags;
    }

    double[] lagsS() {
        return lagsS;
    }

    int pairCount(int lag) {
        return pairCounts[lag];
    }

    /** The lag of a sensor and an earlier one. */
    int lag(int later, int earlier) {
        return lagOfPair[later][earlier];
    }

    /** The coherence of sound that comes from all directions in space alike, at two points so far apart. */
    static float diffuseCoherence(double wavelengths) {
        double phaseRad = 2 * Math.PI * wavelengths;
        return phaseRad == 0 ? 1 : (float) (Math.sin(phaseRad) / phaseRad);
    }
}
