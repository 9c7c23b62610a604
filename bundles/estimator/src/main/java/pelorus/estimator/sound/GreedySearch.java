package pelorus.estimator.sound;

import pelorus.estimator.judge.FeatureRow;

/**
 * One way to explain a window by directions. It adds them one by one where most is left unexplained, refines all of
 * them together, and measures each twice: when it enters, and beside all the others. It decides nothing.
 */
abstract class GreedySearch {
    /** So many directions are always tried, so that the judge sees what the clutter behind the sources looks like. */
    static final int USUAL_DEPTH = 5;
    /** Beyond that depth the search goes on while the newest direction has this share of the strongest's strength. */
    private static final double PEER_SHARE = 0.2;

    final double[] cosines;
    int count;

    private final double[] before;
    private final FeatureRow[] onEntry;
    private final FeatureRow[] atEnd;
    /** What the first proposal was chosen from, over the cosines from −1 to 1, with a peak of 1. */
    private final float[] profile;

    /** The first of the measures of a direction sums them up. */
    GreedySearch(int capacity, int measures, int points) {
        profile = new float[points];
        cosines = new double[capacity];
        before = new double[capacity];
        onEntry = FeatureRow.array(capacity, measures);
        atEnd = FeatureRow.array(capacity, measures);
    }

    /** How many features {@link #addFeatures} and {@link #addProfile} add. */
    static int features(int measures) {
        return 2 * measures + 13;
    }

    /** Fits the strengths of the first {@code count} directions, which may be none. */
    abstract void fit();

    /** Moves the fitted directions one step towards their best places, and tells whether any moved far. */
    abstract boolean step();

    /** The direction that would explain most of what the fit leaves. */
    abstract double propose();

    /** How much a direction would explain, of what the last proposal looked at. */
    abstract double height(double cosine);

    abstract void measure(int direction, FeatureRow row);

    abstract double strength(int direction);

    /** The standard error of a cosine, from the scatter of the evidence for it. */
    abstract double error(int direction);

    /** Whether the direction that has just entered may be more than noise. */
    boolean isPromising() {
        return true;
    }

    /** The most steps that are taken after a direction has entered. */
    int entrySteps() {
        return 2;
    }

    /** What a step must not raise. A search whose steps are safe need not say. */
    double misfit() {
        return 0;
    }

    /** Finds at least {@code fewest} directions, and at most {@code most}. */
    final void search(int fewest, int most) {
        count = 0;
        fit();
        boolean promising = true;
        while (count < Math.min(most, cosines.length) && (promising || count < fewest)) {
            cosines[count] = propose();
            if (count == 0) {
                keepProfile();
            }
            count++;
            refine(entrySteps());
            measure(count - 1, onEntry[count - 1].clear());
            promising = isPromising() && (count < USUAL_DEPTH || strength(count - 1) > PEER_SHARE * strongest());
        }
        for (int direction = 0; direction < count; direction++) {
            measure(direction, atEnd[direction].clear());
        }
    }

    private void keepProfile() {
        double peak = Math.abs(height(Math.max(-1, Math.min(1, cosines[0])))) + Float.MIN_NORMAL;
        for (int point = 0; point < profile.length; point++) {
            profile[point] = (float) (height(2.0 * point / (profile.length - 1) - 1) / peak);
        }
    }

    /** The mean of the profile between two cosines. */
    private double profile(double from, double to) {
        int first = point(Math.min(from, to));
        int last = point(Math.max(from, to));
        double sum = 0;
        for (int point = first; point <= last; point++) {
            sum += profile[point];
        }
        return sum / (last - first + 1);
    }

    private int point(double cosine) {
        return (int) Math.round(Math.max(0, Math.min(1, (cosine + 1) / 2)) * (profile.length - 1));
    }

    /** The images in the floor and the ceiling lie between a source and broadside, so its two flanks differ. */
    final void addProfile(double cosine, double beamwidth, FeatureRow row) {
        double outwards = Math.copySign(Math.min(beamwidth, 0.5), cosine);
        row.add(profile(cosine, cosine));
        row.add(profile(cosine - outwards, cosine - outwards / 2));
        row.add(profile(cosine + outwards / 2, cosine + outwards));
        row.add(profile(0, cosine));
        row.add(profile(cosine, 2 * cosine));
    }

    /** Fits the given directions in place of those that were found. */
    final void refit(double[] starts, int size) {
        count = size;
        System.arraycopy(starts, 0, cosines, 0, size);
        refine(entrySteps() + 1);
    }

    private void refine(int steps) {
        fit();
        boolean moving = true;
        for (int step = 0; step < steps && moving; step++) {
            double misfit = misfit();
            System.arraycopy(cosines, 0, before, 0, count);
            moving = step();
            fit();
            // Directions that share one signal each correct the same error, and together overshoot.
            for (int retreat = 1; retreat <= 2 && misfit() > misfit; retreat++) {
                for (int direction = 0; direction < count; direction++) {
                    cosines[direction] = before[direction]
                            + (retreat == 1 ? (cosines[direction] - before[direction]) / Math.max(2, count) : 0);
                }
                moving &= retreat == 1;
                fit();
            }
        }
    }

    final double strongest() {
        double strongest = Float.MIN_NORMAL;
        for (int direction = 0; direction < count; direction++) {
            strongest = Math.max(strongest, strength(direction));
        }
        return strongest;
    }

    /** Keeps a step within the lobe that the direction is in. */
    final void move(int direction, double step, double beamwidth) {
        double limit = Math.min(beamwidth, 1) / 3;
        double moved = cosines[direction] + (Double.isNaN(step) ? 0 : Math.max(-limit, Math.min(limit, step)));
        cosines[direction] = Math.max(-LagScan.REACH, Math.min(LagScan.REACH, moved));
    }

    /** Sums up in two features one of the directions, or with −1 a candidate that this search did not find. */
    final void addSummary(int direction, FeatureRow row) {
        row.add(direction < 0 ? 0 : atEnd[direction].get(0));
        row.addLog((direction < 0 ? 0 : strength(direction)) + 1e-3);
    }

    /** Describes one of the directions, or with −1 a candidate that this search did not find. */
    final void addFeatures(int direction, FeatureRow row) {
        row.add(direction < 0 ? 0 : 1.0 / (1 + direction));
        row.add(direction >= 0);
        row.add(onEntry[0].get(0));
        row.add(onEntry[count - 1].get(0));
        if (direction < 0) {
            row.addMissing(2 * onEntry[0].capacity() + 4);
            return;
        }
        row.add(onEntry[direction]);
        row.add(atEnd[direction]);
        row.add(onEntry[direction].get(0) - onEntry[Math.max(0, direction - 1)].get(0));
        row.add(onEntry[direction].get(0) - onEntry[Math.min(count - 1, direction + 1)].get(0));
        row.addLog(strength(direction) / strongest() + 1e-6);
        row.addLog(error(direction));
    }
}
