package pelorus.lab.radio;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import pelorus.estimator.auto.FittedWave;
import pelorus.estimator.auto.Hypothesis;
import pelorus.estimator.auto.HypothesisJudge;

/** How a judge does on scenes that it was not fitted to. */
record RadioScore(List<Result> results) {
    private static final List<Double> BAND_EDGES = List.of(0.0, 0.6, 0.8, 0.9, 0.97, 1.01);

    /**
     * One scene.
     *
     * @param posterior the probability that the judge gave its own count
     * @param bearings the reported waves that stand for true sources
     * @param covered those of them within two standard errors of the truth
     */
    record Result(
            RandomRadioFlaws.Grade grade,
            boolean right,
            boolean rightCount,
            double posterior,
            int bearings,
            int covered) {}

    static RadioScore of(List<RadioExample> examples, HypothesisJudge judge) {
        List<Result> results = new ArrayList<>();
        for (RadioExample example : examples) {
            judge.judgeWaves(example.hypotheses());
            Hypothesis chosen = judge.choose(example.hypotheses());
            judge.widenErrors(chosen);
            int bearings = 0;
            int covered = 0;
            for (FittedWave wave : chosen.waves()) {
                Double error = example.errors().get(wave);
                if (wave.isSource() && error != null) {
                    bearings++;
                    covered += error <= 2 * wave.deviation() ? 1 : 0;
                }
            }
            results.add(new Result(
                    example.grade(),
                    example.isRight(chosen),
                    chosen.sources() == example.trueCount(),
                    judge.countProbabilities(example.hypotheses(), chosen)[HypothesisJudge.MOST_OFFSET],
                    bearings,
                    covered));
        }
        return new RadioScore(results);
    }

    RadioScore where(Predicate<Result> test) {
        return new RadioScore(results.stream().filter(test).toList());
    }

    /** The scenes in each of five bands of the posterior. */
    List<RadioScore> bands() {
        List<RadioScore> bands = new ArrayList<>();
        for (int band = 1; band < BAND_EDGES.size(); band++) {
            double low = BAND_EDGES.get(band - 1);
            double high = BAND_EDGES.get(band);
            bands.add(where(result -> result.posterior >= low && result.posterior < high));
        }
        return bands;
    }

    double percent(Predicate<Result> test) {
        return 100.0 * where(test).results.size() / results.size();
    }

    double meanPosteriorPercent() {
        return 100 * results.stream().mapToDouble(Result::posterior).sum() / results.size();
    }

    double coveredPercent() {
        return 100.0
                * results.stream().mapToInt(Result::covered).sum()
                / results.stream().mapToInt(Result::bearings).sum();
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add(line("held out"));
        for (RandomRadioFlaws.Grade grade : RandomRadioFlaws.Grade.values()) {
            lines.add(where(result -> result.grade == grade).line(grade.name().toLowerCase(Locale.ROOT) + " arrays"));
        }
        List<RadioScore> bands = bands();
        for (int band = 0; band < bands.size(); band++) {
            lines.add(bands.get(band).line("posterior from " + BAND_EDGES.get(band)));
        }
        return lines;
    }

    private String line(String title) {
        return String.format(
                Locale.ROOT,
                "%s: %d scenes, %.1f%% right, count right in %.1f%%, mean posterior %.1f%%, %.1f%% within 2 std",
                title,
                results.size(),
                percent(Result::right),
                percent(Result::rightCount),
                meanPosteriorPercent(),
                coveredPercent());
    }
}
