package pelorus.lab.training;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import pelorus.api.Settings;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.stream.StreamEstimator;
import pelorus.estimator.judge.Doubts;
import pelorus.estimator.judge.Weights;
import pelorus.estimator.sound.SoundFactory;
import pelorus.frontend.FftFrontEnds;
import pelorus.lab.room.SceneFamily;
import pelorus.lab.room.SimulatedTake;
import pelorus.lab.room.TrueSource;
import pelorus.numerics.Steering;

/** How the whole estimator does with some weights on fresh scenes, each as one record and in a gateway's frames. */
final class SoundExam {
    /** The edges of the posterior's bands. */
    static final List<Double> BANDS = List.of(0.0, 0.5, 0.65, 0.8, 0.95, 1.01);

    private static final double NEAR_DEG = 12;
    private static final double FRAME_S = 0.25;
    private static final int MOST_FRAMES = 8;

    /**
     * One estimate against the truth.
     *
     * @param right whether the count is right and each bearing near
     * @param bearings how many there are, if the count is right
     * @param covered how many of those have the truth within two standard errors
     */
    record Answer(
            SceneFamily family,
            boolean whole,
            double posterior,
            boolean countRight,
            boolean right,
            int bearings,
            int covered) {}

    private final Weights weights;
    private final List<Answer> answers = new ArrayList<>();
    private int miswired;
    private int warned;

    SoundExam(Weights weights) {
        this.weights = weights;
    }

    void add(SceneFamily family, long seed) {
        SimulatedTake take = family.draw(seed);
        if (!take.moves()) {
            play(family, take, take.length());
        }
        if (family != SceneFamily.PULSES && !take.isMiswired()) {
            play(family, take, (int) (FRAME_S * take.format().rateHz()));
        }
    }

    private void play(SceneFamily family, SimulatedTake take, int length) {
        boolean whole = length == take.length();
        Settings settings = take.settings().with("frame.length", whole ? "all" : String.valueOf(length));
        FftFrontEnds frontEnds = new FftFrontEnds();
        FrontEnd frontEnd = frontEnds.create(settings, take.format());
        StreamEstimator estimator = SoundFactory.create(settings, frontEnds.layout(settings, take.format()), weights);
        for (int frame = 0; frame < Math.min(MOST_FRAMES, take.length() / length); frame++) {
            int start = frame * length;
            Estimate estimate = estimator.estimateNext(take.spectra(frontEnd, start, length));
            List<TrueSource> sounding = take.sounding(start, length);
            if (take.isMiswired()) {
                miswired++;
                warned += estimate.warnings().contains(Doubts.MISFIT) ? 1 : 0;
            } else if (take.faint(start, length).isEmpty()) {
                answers.add(answer(family, whole, estimate, sounding, start + length / 2));
            }
        }
    }

    private static Answer answer(
            SceneFamily family, boolean whole, Estimate estimate, List<TrueSource> sounding, int now) {
        boolean countRight = estimate.count() == sounding.size();
        boolean right = countRight;
        int covered = 0;
        for (TrueSource source : countRight ? sounding : List.<TrueSource>of()) {
            double leastDeg = Double.POSITIVE_INFINITY;
            double stdDeg = 0;
            for (Bearing bearing : estimate.sources()) {
                double cosine = Steering.cosine(bearing.angleDeg());
                double missDeg = Math.abs(bearing.angleDeg() - Steering.angleDeg(cosine - source.miss(cosine, now)));
                stdDeg = missDeg < leastDeg ? bearing.stdDeg() : stdDeg;
                leastDeg = Math.min(leastDeg, missDeg);
            }
            right &= leastDeg <= NEAR_DEG;
            covered += leastDeg <= 2 * stdDeg ? 1 : 0;
        }
        double posterior = estimate.posterior().get(estimate.count());
        return new Answer(family, whole, posterior, countRight, right, countRight ? sounding.size() : 0, covered);
    }

    /** The mean of a value over some of the answers. */
    double mean(Predicate<Answer> some, ToDoubleFunction<Answer> value) {
        return answers.stream().filter(some).mapToDouble(value).average().orElse(Double.NaN);
    }

    double countRightShare(Predicate<Answer> some) {
        return mean(some, answer -> answer.countRight ? 1 : 0);
    }

    double coverage(Predicate<Answer> some) {
        return mean(some, Answer::covered) / mean(some, Answer::bearings);
    }

    static Predicate<Answer> inBand(int band) {
        return answer -> answer.posterior >= BANDS.get(band) && answer.posterior < BANDS.get(band + 1);
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add("On fresh scenes        estimates     right  count right  posterior  within 2 std");
        for (SceneFamily family : SceneFamily.values()) {
            String name = family.name().toLowerCase(Locale.ROOT);
            addLine(name + ", whole", answer -> answer.family == family && answer.whole, lines);
            addLine(name + ", frames", answer -> answer.family == family && !answer.whole, lines);
        }
        for (int band = 0; band < BANDS.size() - 1; band++) {
            addLine("posterior from " + BANDS.get(band), inBand(band), lines);
        }
        lines.add("Of " + miswired + " miswired arrays, " + warned + " drew a warning.");
        return lines;
    }

    private void addLine(String name, Predicate<Answer> some, List<String> lines) {
        long count = answers.stream().filter(some).count();
        if (count > 0) {
            lines.add(String.format(
                    Locale.ROOT,
                    "%-24s %7d %8.1f%% %11.1f%% %9.1f%% %12.1f%%",
                    name,
                    count,
                    100 * mean(some, answer -> answer.right ? 1 : 0),
                    100 * countRightShare(some),
                    100 * mean(some, Answer::posterior),
                    100 * coverage(some)));
        }
    }
}
