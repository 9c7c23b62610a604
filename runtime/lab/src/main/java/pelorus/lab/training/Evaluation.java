package pelorus.lab.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Layout;
import pelorus.api.stream.StreamEstimator;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.auto.AutoFactory;
import pelorus.estimator.network.Network;
import pelorus.estimator.network.Weights;
import pelorus.frontend.FftFrontEnds;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.lab.scene.Take;

/** How the whole estimator does with some weights, on scenes that training does not draw. */
record Evaluation(List<Answer> answers) {
    /** The edges of the posterior's bands. */
    static final List<Double> BANDS = List.of(0.0, 0.5, 0.65, 0.8, 0.95, 1.01);

    private static final double NEAR_DEG = 12;

    /** Closer sources are reported as one on purpose, or nearly so. */
    private static final double CLOSEST_BEAMWIDTHS = 0.14;

    /**
     * One estimate against the truth.
     *
     * @param right whether the count is right and each bearing near
     * @param bearings how many there are, if the count is right
     * @param covered how many of those have the truth within two standard errors
     */
    record Answer(
            String kind,
            boolean line,
            double posterior,
            boolean countRight,
            boolean right,
            int bearings,
            int covered) {}

    static Evaluation of(Model model, Weights weights, long seed, int scenes) {
        return new Evaluation(IntStream.rangeClosed(1, scenes)
                .parallel()
                .boxed()
                .flatMap(scene -> model.takes(seed, -scene).stream())
                .filter(take -> !take.miswired() && !ArrayKeys.SECTOR.isSet(take.settings()))
                .flatMap(take ->
                        play(
                                take,
                                new Weights(weights.networks().stream()
                                        .map(Network::copy)
                                        .toList()))
                                .stream())
                .toList());
    }

    private static List<Answer> play(Take take, Weights weights) {
        FftFrontEnds frontEnds = new FftFrontEnds();
        Layout layout = frontEnds.layout(take.settings(), take.format());
        FrontEnd frontEnd = frontEnds.create(take.settings(), take.format());
        StreamEstimator estimator = AutoFactory.create(take.settings(), layout, weights);
        Aperture aperture = Aperture.of(layout);
        List<Answer> answers = new ArrayList<>();
        for (Take.Frame frame : take.frames()) {
            Estimate estimate = estimator.estimateNext(take.spectra(frontEnd, frame));
            if (frame.targets().stream()
                    .allMatch(target -> target.required() && isApart(aperture, target, frame.targets()))) {
                answers.add(answer(take.kind(), layout, aperture, estimate, frame.targets()));
            }
        }
        return answers;
    }

    private static boolean isApart(Aperture aperture, Take.Target target, List<Take.Target> all) {
        double[] own = aperture.direction(target.direction());
        return all.stream()
                        .filter(other -> aperture.distance(own, aperture.direction(other.direction()))
                                < CLOSEST_BEAMWIDTHS * aperture.beamwidth())
                        .count()
                == 1;
    }

    private static Answer answer(
            String kind, Layout layout, Aperture aperture, Estimate estimate, List<Take.Target> targets) {
        boolean countRight = estimate.count() == targets.size();
        boolean right = countRight;
        int covered = 0;
        for (Take.Target target : countRight ? targets : List.<Take.Target>of()) {
            double[] truth = aperture.direction(target.direction());
            ToDoubleFunction<Bearing> distance =
                    bearing -> aperture.distance(truth, aperture.direction(bearing.unit()));
            Bearing found = Collections.min(estimate.sources(), Comparator.comparingDouble(distance));
            double missDeg = Math.abs(Math.IEEEremainder(
                    found.bearingDeg() - aperture.vector(truth).azimuthDeg(), 360));
            double alike = estimate.sources().stream()
                    .map(Bearing::unit)
                    .mapToDouble(target.likeness())
                    .max()
                    .orElseThrow();
            right &= layout.wideband()
                    ? Math.min(missDeg, found.unit().angleDeg(aperture.vector(truth))) <= NEAR_DEG || alike > 0.9
                    : distance.applyAsDouble(found) < IqLabels.NEAR_BEAMWIDTHS * aperture.beamwidth()
                            || alike > IqLabels.BEST_BEAM_SHARE;
            covered +=
                    missDeg <= 2 * found.bearingStdDeg() || !found.aliasesDeg().isEmpty() ? 1 : 0;
        }
        double posterior = estimate.posterior().get(estimate.count());
        return new Answer(
                kind, layout.isLine(), posterior, countRight, right, countRight ? targets.size() : 0, covered);
    }

    Evaluation where(Predicate<Answer> some) {
        return new Evaluation(answers.stream().filter(some).toList());
    }

    Evaluation band(int band) {
        return where(answer -> answer.posterior >= BANDS.get(band) && answer.posterior < BANDS.get(band + 1));
    }

    double mean(ToDoubleFunction<Answer> value) {
        return answers.stream().mapToDouble(value).average().orElse(Double.NaN);
    }

    double share(Predicate<Answer> some) {
        return mean(answer -> some.test(answer) ? 1 : 0);
    }

    double coverage() {
        return mean(Answer::covered) / mean(Answer::bearings);
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add("On fresh scenes                 estimates     right  count right  posterior  within 2 std");
        answers.stream().map(Answer::kind).distinct().sorted().forEach(kind -> {
            where(answer -> answer.kind.equals(kind) && answer.line).addLine(kind + ", lines", lines);
            where(answer -> answer.kind.equals(kind) && !answer.line).addLine(kind + ", other shapes", lines);
        });
        for (int band = 0; band < BANDS.size() - 1; band++) {
            band(band).addLine("posterior from " + BANDS.get(band), lines);
        }
        return lines;
    }

    private void addLine(String name, List<String> lines) {
        if (!answers.isEmpty()) {
            lines.add(String.format(
                    Locale.ROOT,
                    "%-33s %7d %8.1f%% %11.1f%% %9.1f%% %12.1f%%",
                    name,
                    answers.size(),
                    100 * share(Answer::right),
                    100 * share(Answer::countRight),
                    100 * mean(Answer::posterior),
                    100 * coverage()));
        }
    }
}
