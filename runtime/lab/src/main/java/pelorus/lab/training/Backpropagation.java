package pelorus.lab.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import pelorus.estimator.judge.DenseLayer;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.PlainKernel;

/** One perceptron while it is being fitted. */
final class Backpropagation {
    private final Kernel kernel = new PlainKernel();
    private final List<DenseLayer> layers = new ArrayList<>();
    private final Adam[][] weights;
    private final Adam[] biases;
    private final float[][] activations;

    /** Starts from random weights that keep the variance from layer to layer. The widths run from input to output. */
    Backpropagation(int[] widths, SplittableRandom random) {
        weights = new Adam[widths.length - 1][];
        biases = new Adam[widths.length - 1];
        activations = Arrays.stream(widths).mapToObj(float[]::new).toArray(float[][]::new);
        for (int depth = 0; depth < biases.length; depth++) {
            DenseLayer layer = new DenseLayer(widths[depth], widths[depth + 1]);
            layers.add(layer);
            biases[depth] = new Adam(layer.biases());
            weights[depth] = new Adam[layer.inputs()];
            for (int i = 0; i < layer.inputs(); i++) {
                weights[depth][i] = new Adam(layer.weights(i));
                for (int j = 0; j < layer.outputs(); j++) {
                    layer.weights(i)[j] = (float) (random.nextDouble(-1, 1) * Math.sqrt(3.0 / layer.inputs()));
                }
            }
        }
    }

    List<DenseLayer> layers() {
        return layers;
    }

    /** Where the next example's standard scores go. */
    float[] input() {
        return activations[0];
    }

    /** Adds the gradient for the example in {@link #input}. On the way back each activation becomes its derivative. */
    void accumulate(Loss loss, float[] target) {
        int last = layers.size();
        for (int depth = 0; depth < last; depth++) {
            layers.get(depth).apply(kernel, activations[depth], depth + 1 < last, activations[depth + 1]);
        }
        loss.differentiate(activations[last], target);
        for (int depth = last - 1; depth >= 0; depth--) {
            float[] below = activations[depth];
            float[] above = activations[depth + 1];
            PlainKernel.addRow(above, 1, biases[depth].gradient());
            for (int i = 0; i < below.length; i++) {
                if (below[i] != 0) {
                    PlainKernel.addRow(above, below[i], weights[depth][i].gradient());
                    below[i] = depth == 0 ? 0 : dot(layers.get(depth).weights(i), above);
                }
            }
        }
    }

    void step(float rate, float decay) {
        for (int depth = 0; depth < biases.length; depth++) {
            biases[depth].step(rate, 0);
            for (Adam row : weights[depth]) {
                row.step(rate, decay);
            }
        }
    }

    private static float dot(float[] a, float[] b) {
        float sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
