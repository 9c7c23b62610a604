package pelorus.lab.radio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.estimator.auto.FittedWave;
import pelorus.estimator.auto.Hypothesis;
import pelorus.estimator.auto.Proposals;
import pelorus.frontend.FftFrontEnds;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;

/**
 * What {@code auto} proposes for one random scene, beside the truth.
 *
 * @param errors for each wave that stands for a true source, the distance of its cosine from the source's
 */
record RadioExample(
        RandomRadioFlaws.Grade grade, int trueCount, List<Hypothesis> hypotheses, Map<FittedWave, Double> errors) {

    /** A wave within this many beamwidths of a source may stand for it. */
    private static final double NEAR_BEAMWIDTHS = 0.4;

    /** So may one that hears this share of what the best beam does, where flaws have bent the source's signature. */
    private static final double BEST_BEAM_SHARE = 0.7;

    private record Pair(FittedWave wave, int source, double distance) {}

    static RadioExample of(long seed) {
        RandomRadioScene scene = new RandomRadioScene(seed);
        FftFrontEnds frontEnds = new FftFrontEnds();
        FrontEnd frontEnd = frontEnds.create(scene.settings(), scene.format());
        frontEnd.begin();
        frontEnd.add(scene.mix(), 0, scene.samples);
        List<Hypothesis> hypotheses = new Proposals(
                        scene.settings(), frontEnds.layout(scene.settings(), scene.format()))
                .of((NarrowbandSpectra) frontEnd.finish());
        ComplexMatrix[] signatures = new ComplexMatrix[scene.sources.size()];
        Arrays.setAll(signatures, source -> normalised(scene, scene.signature(source)));
        Map<FittedWave, Double> errors = new HashMap<>();
        hypotheses.forEach(hypothesis -> match(scene, signatures, hypothesis, errors));
        return new RadioExample(scene.grade, signatures.length, hypotheses, errors);
    }

    /** Whether the judged sources of a hypothesis are the true ones, each once. */
    boolean isRight(Hypothesis hypothesis) {
        return hypothesis.sources() == trueCount
                && hypothesis.waves().stream().filter(FittedWave::isSource).allMatch(errors::containsKey);
    }

    /** The sum of the squared errors of a right hypothesis. */
    double squaredError(Hypothesis hypothesis) {
        return hypothesis.waves().stream()
                .filter(FittedWave::isSource)
                .mapToDouble(wave -> Math.pow(errors.getOrDefault(wave, Double.NaN), 2))
                .sum();
    }

    /** Pairs waves with sources, the nearest first. */
    private static void match(
            RandomRadioScene scene, ComplexMatrix[] signatures, Hypothesis hypothesis, Map<FittedWave, Double> errors) {
        List<Pair> pairs = new ArrayList<>();
        for (FittedWave wave : hypothesis.waves()) {
            for (int source = 0; source < signatures.length && wave.isEligible(); source++) {
                double distance = scene.distance(wave.cosine(), scene.sources.get(source).cosine);
                if (distance < NEAR_BEAMWIDTHS * scene.beamwidth
                        || beamPower(scene, signatures[source], wave.cosine()) > BEST_BEAM_SHARE) {
                    pairs.add(new Pair(wave, source, distance));
                }
            }
        }
        pairs.sort(Comparator.comparingDouble(Pair::distance));
        boolean[] taken = new boolean[signatures.length];
        for (Pair pair : pairs) {
            if (!taken[pair.source] && errors.putIfAbsent(pair.wave, pair.distance) == null) {
                taken[pair.source] = true;
            }
        }
    }

    /** Scales a signature so that the best beam hears the power 1. */
    private static ComplexMatrix normalised(RandomRadioScene scene, ComplexMatrix signature) {
        double best = 0;
        for (double cosine = -1; cosine <= 1; cosine += Math.min(scene.beamwidth, 1) / 4) {
            best = Math.max(best, beamPower(scene, signature, cosine));
        }
        signature.scaleColumn(0, 1 / Math.sqrt(best));
        return signature;
    }

    private static double beamPower(RandomRadioScene scene, ComplexMatrix signature, double cosine) {
        ComplexMatrix steering = RadioArray.zeros(signature.rows(), 1);
        Steering.fill(scene.positionsWavelengths, 1, cosine, steering, 0);
        return steering.squaredDot(0, signature, 0);
    }
}
