package pelorus.lab.training;

import static pelorus.estimator.network.SetPerceptron.FIRST;
import static pelorus.estimator.network.SetPerceptron.OUTPUT;
import static pelorus.estimator.network.SetPerceptron.POOLED;
import static pelorus.estimator.network.SetPerceptron.SCENE;
import static pelorus.estimator.network.SetPerceptron.SECOND;
import static pelorus.estimator.network.SetPerceptron.THIRD;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import pelorus.estimator.network.SetPerceptron;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.Kernels;
import pelorus.numerics.kernel.PlainKernel;

/** One {@link SetPerceptron} while it is being fitted. */
final class Backpropagation {
    /** Most candidates are hopeless. A row whose outputs' derivatives are all below this is passed over. */
    private static final float NEGLIGIBLE = 3e-4f;

    private final Kernel kernel = Kernels.forThisMachine();
    private final SetPerceptron perceptron;
    private final float[][][] matrices;
    private final float[][][] transposes;
    private final Adam[][] steps;
    private final int width;

    /** Starts from random weights that keep the variance from layer to layer. */
    Backpropagation(SetPerceptron perceptron, SplittableRandom random) {
        this.perceptron = perceptron;
        matrices = perceptron.matrices();
        width = perceptron.width();
        transposes = new float[matrices.length][][];
        steps = new Adam[matrices.length][];
        for (int layer = 0; layer < matrices.length; layer++) {
            float[][] matrix = matrices[layer];
            for (int input = 0; input < matrix.length - 1; input++) {
                for (int output = 0; output < matrix[0].length; output++) {
                    matrix[input][output] = (float) (random.nextDouble(-1, 1) * Math.sqrt(2.0 / matrix.length));
                }
            }
            transposes[layer] = new float[matrix[0].length][layer < SECOND ? 0 : width];
            steps[layer] = Arrays.stream(matrix).map(Adam::new).toArray(Adam[]::new);
        }
        transpose();
    }

    /** Gives some inputs of a layer the weight 0 for good: their steps go to rows that nothing reads. */
    void ignore(int layer, IntPredicate inputs) {
        IntStream.range(0, matrices[layer].length - 1)
                .filter(inputs)
                .forEach(input -> matrices[layer][input] = new float[width]);
    }

    /** Adds the gradient for one example, given as standard scores. */
    void accumulate(float[] scene, float[][] rows, float[][] targets, Loss loss) {
        int count = targets.length;
        perceptron.apply(kernel, scene, rows, count);
        float[][] outputs = new float[count][];
        Arrays.setAll(outputs, row -> perceptron.activations(row).outputs());
        loss.differentiate(outputs, targets);
        for (int row = 0; row < count; row++) {
            outputs[row] = isNegligible(outputs[row]) ? new float[0] : outputs[row];
        }
        float[][] third =
                back(OUTPUT, outputs, row -> perceptron.activations(row).third());
        float[][] second = back(THIRD, third, row -> perceptron.activations(row).second());
        float[] pooled = back(POOLED, sum(third), row -> perceptron.pooled())[0];
        for (int unit = 0; unit < pooled.length; unit++) {
            int row = 0;
            while (perceptron.activations(row).second()[unit] < perceptron.pooled()[unit]) {
                row++;
            }
            second[row] = second[row].length == 0 ? new float[width] : second[row];
            second[row][unit] += pooled[unit];
        }
        float[][] first =
                back(SECOND, second, row -> perceptron.activations(row).first());
        back(FIRST, first, row -> rows[row]);
        back(SCENE, sum(first), row -> scene);
    }

    private static boolean isNegligible(float[] slopes) {
        for (float slope : slopes) {
            if (Math.abs(slope) > NEGLIGIBLE) {
                return false;
            }
        }
        return true;
    }

    private float[][] sum(float[][] rows) {
        float[] sum = new float[width];
        for (float[] row : rows) {
            PlainKernel.addRow(row, 1, sum);
        }
        return new float[][] {sum};
    }

    /**
     * Adds to a layer's gradient, and returns the derivatives by what its rectified inputs were made from. An empty row of
     * derivatives stands for zeros.
     */
    private float[][] back(int layer, float[][] slopes, IntFunction<float[]> inputOf) {
        float[][] below = new float[slopes.length][0];
        List<float[]> used = new ArrayList<>();
        List<float[]> inputs = new ArrayList<>();
        for (int row = 0; row < slopes.length; row++) {
            if (slopes[row].length > 0) {
                used.add(slopes[row]);
                inputs.add(inputOf.apply(row));
                below[row] = layer < SECOND ? below[row] : throughRectifier(layer, slopes[row], inputOf.apply(row));
            }
        }
        float[][] usedSlopes = used.toArray(float[][]::new);
        float[][] usedInputs = inputs.toArray(float[][]::new);
        float[] column = new float[usedSlopes.length];
        for (int input = 0; input < steps[layer].length && column.length > 0; input++) {
            for (int row = 0; row < column.length; row++) {
                column[row] = usedInputs[row][input];
            }
            kernel.addRows(usedSlopes, column, steps[layer][input].gradient());
        }
        return below;
    }

    private float[] throughRectifier(int layer, float[] slopes, float[] input) {
        float[] below = new float[width];
        kernel.addRows(transposes[layer], slopes, below);
        for (int unit = 0; unit < width; unit++) {
            below[unit] *= Math.min(1, input[unit] * Float.MAX_VALUE); // 1 if the unit was active, without a branch
        }
        return below;
    }

    void step(float rate, float decay) {
        for (Adam[] layer : steps) {
            for (int input = 0; input < layer.length; input++) {
                layer[input].step(rate, input < layer.length - 1 ? decay : 0);
            }
        }
        transpose();
    }

    private void transpose() {
        for (int layer = SECOND; layer < matrices.length; layer++) {
            for (int output = 0; output < transposes[layer].length; output++) {
                for (int input = 0; input < width; input++) {
                    transposes[layer][output][input] = matrices[layer][input][output];
                }
            }
        }
    }
}
