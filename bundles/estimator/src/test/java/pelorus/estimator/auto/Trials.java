package pelorus.estimator.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.simulator.PaperFrame;
import pelorus.simulator.PaperScene;

/** Seeded runs of a scene, each with its own noise and its own array errors. */
record Trials(List<Trial> all) {
    record Trial(double[] truthDeg, Estimate estimate) {
        boolean right() {
            return estimate.count() == truthDeg.length;
        }

        boolean sure() {
            return estimate.posterior().get(estimate.count()) >= 0.95;
        }
    }

    static Trials of(int runs, PaperScene scene, String... settings) {
        return of(runs, random -> scene, settings);
    }

    /** Every scene must have the same array and frame length. */
    static Trials of(int runs, Function<SplittableRandom, PaperScene> scenes, String... settings) {
        SplittableRandom random = new SplittableRandom(1);
        Rig rig = new Rig(scenes.apply(random), settings);
        List<Trial> all = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            PaperFrame frame = scenes.apply(random).draw(random.nextLong());
            all.add(new Trial(frame.anglesDeg(), rig.estimate(frame.samples())));
        }
        return new Trials(all);
    }

    /** From 35° to 145°, each moved by up to 8°, so that none sits on a grid. */
    static double[] spreadAngles(int count, SplittableRandom random) {
        double[] angles = new double[count];
        for (int k = 0; k < count; k++) {
            angles[k] =
                    (count == 1 ? random.nextDouble(35, 145) : 35 + 110.0 * k / (count - 1)) + random.nextDouble(-8, 8);
        }
        return angles;
    }

    Trials where(Predicate<Trial> test) {
        return new Trials(all.stream().filter(test).toList());
    }

    double percent(Predicate<Trial> test) {
        return 100.0 * where(test).all.size() / all.size();
    }

    double rightPercent() {
        return percent(Trial::right);
    }

    /** Of the bearings of runs with the right count, those within two standard errors of the truth. */
    double coveredPercent() {
        int covered = 0;
        int bearings = 0;
        for (Trial trial : where(Trial::right).all) {
            for (int k = 0; k < trial.truthDeg.length; k++) {
                Bearing bearing = trial.estimate.sources().get(k);
                covered += Math.abs(bearing.angleDeg() - trial.truthDeg[k]) <= 2 * bearing.stdDeg() ? 1 : 0;
                bearings++;
            }
        }
        return 100.0 * covered / bearings;
    }

    /** The RMS of each error over its own bound, in runs with the right count. */
    double errorOver(double[] boundsDeg) {
        double squares = 0;
        List<Trial> right = where(Trial::right).all;
        for (Trial trial : right) {
            for (int k = 0; k < boundsDeg.length; k++) {
                squares += Math.pow((trial.estimate.sources().get(k).angleDeg() - trial.truthDeg[k]) / boundsDeg[k], 2);
            }
        }
        return Math.sqrt(squares / (right.size() * boundsDeg.length));
    }
}
