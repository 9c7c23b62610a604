package pelorus.lab.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Estimate;
import pelorus.api.report.Detection;

/** Any number of frames in a bounded number of columns: when they are full, neighbours are merged in pairs. */
final class Timeline {
    static final int MAX_COLUMNS = 1024;

    /** Enough for the display's steps of half a degree. */
    private static final int ANGLES = 361;

    private final int maxCount;
    final List<Column> columns = new ArrayList<>();
    /** Has the angles that all columns share. */
    AngularSpectrum lastSpectrum = new AngularSpectrum(0, 1, List.of());

    long framesPerColumn = 1;
    long frames;
    double endS;

    /** Consecutive frames: the sums of their spectra and posteriors, and the frame that stands for them. */
    static final class Column {
        private final float[] powers;
        private final float[] posterior;
        private Detection shown;
        private long frames = 1;

        private Column(Detection detection, AngularSpectrum spectrum, int maxCount) {
            shown = detection;
            powers = new float[spectrum.levelsDb().size()];
            boolean silent = !spectrum.levelsDb().contains(0.0);
            for (int angle = 0; angle < powers.length && !silent; angle++) {
                powers[angle] = (float) Math.pow(10, spectrum.levelsDb().get(angle) / 10);
            }
            posterior = new float[maxCount + 1];
            List<Double> probabilities = detection.estimate().posterior();
            for (int count = 0; count < Math.min(posterior.length, probabilities.size()); count++) {
                posterior[count] = probabilities.get(count).floatValue();
            }
        }

        /** The frame with the most credible sources, so that a short event is not lost. */
        Detection shown() {
            return shown;
        }

        double[] meanPowers() {
            return mean(powers);
        }

        double[] meanPosterior() {
            return mean(posterior);
        }

        private void absorb(Column later) {
            addTo(powers, later.powers);
            addTo(posterior, later.posterior);
            frames += later.frames;
            if (credibleCount(later.shown.estimate()) > credibleCount(shown.estimate())) {
                shown = later.shown;
            }
        }

        private double[] mean(float[] sums) {
            return IntStream.range(0, sums.length)
                    .mapToDouble(i -> (double) sums[i] / frames)
                    .toArray();
        }

        private static void addTo(float[] sums, float[] more) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += more[i];
            }
        }

        private static int credibleCount(Estimate estimate) {
            return estimate.credible() ? estimate.count() : 0;
        }
    }

    Timeline(int maxCount) {
        this.maxCount = maxCount;
    }

    static long memoryBytes(int maxCount) {
        return MAX_COLUMNS * (Float.BYTES * ANGLES + 128L * maxCount + 512);
    }

    void add(Detection detection, AngularSpectrum spectrum) {
        Column column = new Column(detection, spectrum, maxCount);
        if (frames == MAX_COLUMNS * framesPerColumn) {
            halve();
        }
        if (frames % framesPerColumn == 0) {
            columns.add(column);
        } else {
            columns.get(columns.size() - 1).absorb(column);
        }
        frames++;
        lastSpectrum = spectrum;
        endS = detection.stamp().offsetS() + detection.stamp().durationS();
    }

    private void halve() {
        for (int first = 0; first < MAX_COLUMNS / 2; first++) {
            columns.get(first).absorb(columns.remove(first + 1));
        }
        framesPerColumn *= 2;
    }
}
