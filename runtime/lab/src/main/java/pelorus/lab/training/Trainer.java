package pelorus.lab.training;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import pelorus.estimator.network.FeatureScaler;
import pelorus.estimator.network.Network;
import pelorus.estimator.network.SetPerceptron;

/**
 * Fits a network by stochastic gradient descent. The result depends on the examples and the seed, not on the threads.
 *
 * @param inputs for each perceptron that is fitted apart and averaged, the features that it reads, by name. Where they
 *     differ, a measure that a real room upsets cannot mislead them all.
 * @param epochs how often each of them sees an example, on average
 * @param jitter the noise added to each standard score, which keeps the network from leaning on fine detail that only
 *     the simulator has; the scene's get twice as much
 */
record Trainer(Loss loss, int outputs, int width, List<Predicate<String>> inputs, int epochs, double jitter) {
    private static final int BATCH = 48;
    private static final float PEAK_RATE = 0.004f;
    private static final float DECAY = 0.05f;
    private static final double WARM_UP_SHARE = 0.03;
    private static final int FEWEST_STEPS = 100;
    private static final int NOISE_VALUES = 1 << 16;

    Network fit(Examples examples, long seed) {
        FeatureScaler scene = examples.sceneScaler();
        FeatureScaler rows = examples.rowScaler();
        return new Network(
                scene,
                rows,
                IntStream.range(0, inputs.size())
                        .parallel()
                        .mapToObj(member -> fitMember(
                                examples,
                                scene,
                                rows,
                                inputs.get(member),
                                new SplittableRandom(inputs.size() * seed + member)))
                        .toList());
    }

    private SetPerceptron fitMember(
            Examples examples,
            FeatureScaler sceneScaler,
            FeatureScaler rowScaler,
            Predicate<String> reads,
            SplittableRandom random) {
        SetPerceptron perceptron = new SetPerceptron(sceneScaler.size(), rowScaler.size(), width, outputs);
        Backpropagation fitting = new Backpropagation(perceptron, random);
        fitting.ignore(SetPerceptron.SCENE, input -> !reads.test(sceneScaler.name(input)));
        fitting.ignore(SetPerceptron.FIRST, input -> !reads.test(rowScaler.name(input)));
        float[] scene = SetPerceptron.input(sceneScaler.size());
        List<float[]> rows = new ArrayList<>();
        float[] noise = new float[NOISE_VALUES + sceneScaler.size() + rowScaler.size()];
        for (int i = 0; i < noise.length; i++) {
            noise[i] = (float) (jitter * random.nextGaussian());
        }
        long steps = examples.size() == 0 ? 0 : Math.max(FEWEST_STEPS, (long) epochs * examples.size() / BATCH);
        for (long step = 0; step < steps; step++) {
            for (int drawn = 0; drawn < BATCH; drawn++) {
                Examples.Example example = examples.get(random.nextInt(examples.size()));
                sceneScaler.apply(example.scene(), scene);
                addNoise(noise, random.nextInt(NOISE_VALUES), 2, scene);
                // One noise shifts a feature in all rows alike, as a real room does, and a weaker one in each.
                int shared = random.nextInt(NOISE_VALUES);
                for (int row = 0; row < example.rows().length; row++) {
                    if (rows.size() == row) {
                        rows.add(SetPerceptron.input(rowScaler.size()));
                    }
                    rowScaler.apply(example.rows()[row], rows.get(row));
                    addNoise(noise, shared, 1, rows.get(row));
                    addNoise(noise, random.nextInt(NOISE_VALUES), 0.6f, rows.get(row));
                }
                fitting.accumulate(scene, rows.toArray(float[][]::new), example.targets(), loss);
            }
            double done = (step + 0.5) / steps;
            fitting.step((float) (PEAK_RATE * Math.min(done / WARM_UP_SHARE, 1 - done)), DECAY);
        }
        return perceptron;
    }

    private static void addNoise(float[] noise, int from, float factor, float[] scores) {
        for (int i = 0; i < scores.length - 1; i++) {
            scores[i] += factor * noise[from + i];
        }
    }
}
