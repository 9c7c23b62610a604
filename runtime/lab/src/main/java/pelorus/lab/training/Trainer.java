package pelorus.lab.training;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import pelorus.estimator.judge.DenseLayer;
import pelorus.estimator.judge.FeatureScaler;
import pelorus.estimator.judge.Network;
import pelorus.numerics.kernel.PlainKernel;

/**
 * Fits a network by stochastic gradient descent. The result depends on the examples and the seed, not on the threads.
 *
 * @param hidden the widths of the hidden layers
 * @param members how many perceptrons are fitted apart and averaged
 * @param epochs how often each of them sees an example, on average
 * @param jitter the noise added to each standard score, which keeps the network from leaning on fine detail that only
 *     the simulator has
 * @param decay the weight decay, as a multiple of the learning rate
 */
public record Trainer(List<Integer> hidden, int members, int epochs, double jitter, double decay) {
    private static final int BATCH = 128;
    private static final float PEAK_RATE = 0.004f;
    private static final double WARM_UP_SHARE = 0.03;
    private static final int FEWEST_STEPS = 500;
    private static final int NOISE_VALUES = 1 << 16;

    public Network fit(Examples examples, int outputs, Loss loss, long seed) {
        FeatureScaler scaler = examples.scaler();
        int[] widths = new int[hidden.size() + 2];
        widths[0] = scaler.features();
        for (int depth = 1; depth < widths.length; depth++) {
            widths[depth] = depth <= hidden.size() ? hidden.get(depth - 1) : outputs;
        }
        float[][] scores = new float[examples.size()][scaler.features()];
        for (int example = 0; example < scores.length; example++) {
            scaler.apply(examples.features(example), scores[example]);
        }
        List<SplittableRandom> randoms = new SplittableRandom(seed)
                .splits(members)
                .map(SplittableRandom.class::cast)
                .toList();
        return new Network(
                scaler,
                IntStream.range(0, members)
                        .parallel()
                        .mapToObj(member -> fitMember(widths, scores, examples, loss, randoms.get(member)))
                        .toList());
    }

    private List<DenseLayer> fitMember(
            int[] widths, float[][] scores, Examples examples, Loss loss, SplittableRandom random) {
        Backpropagation perceptron = new Backpropagation(widths, random);
        float[] input = perceptron.input();
        float[] noise = new float[NOISE_VALUES + input.length];
        for (int i = 0; i < noise.length; i++) {
            noise[i] = (float) (jitter * random.nextGaussian());
        }
        long steps = Math.max(FEWEST_STEPS, (long) epochs * scores.length / BATCH);
        for (long step = 0; step < steps; step++) {
            for (int drawn = 0; drawn < BATCH; drawn++) {
                int example = random.nextInt(scores.length);
                System.arraycopy(noise, random.nextInt(NOISE_VALUES), input, 0, input.length);
                PlainKernel.addRow(scores[example], 1, input);
                perceptron.accumulate(loss, examples.target(example));
            }
            double done = (step + 0.5) / steps;
            perceptron.step((float) (PEAK_RATE * Math.min(done / WARM_UP_SHARE, 1 - done)), (float) decay);
        }
        return perceptron.layers();
    }
}
