package pelorus.estimator.network;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pelorus.numerics.kernel.Kernel;

/**
 * Reads a set of rows x beside one scene s, and gives outputs for each row. The rows share all weights, and see each
 * other through the largest value of each hidden unit (Zaheer and others, "Deep Sets", 2017). With r(v) = max(v, 0):
 *
 * <pre>h₁ = r(S s + A x), h₂ = r(B h₁), h₃ = r(M max h₂ + C h₂), outputs = D h₃</pre>
 *
 * <p>A matrix has a row for each input, so that vectors run along the outputs. Every input ends in a 1, which makes the
 * last row a bias. For one thread.
 */
public final class SetPerceptron {
    public static final int SCENE = 0;
    public static final int FIRST = 1;
    public static final int SECOND = 2;
    public static final int POOLED = 3;
    public static final int THIRD = 4;
    public static final int OUTPUT = 5;

    private final float[][][] matrices;
    private final int width;
    private final float[] shared;
    private final float[] pooled;
    private final List<Activations> activations = new ArrayList<>();

    /** What one row gave in the last pass. */
    @SuppressWarnings("ArrayRecordComponent") // They are workspaces, and are never compared.
    public record Activations(float[] first, float[] second, float[] third, float[] outputs) {}

    /** All weights are zero, for a trainer or a reader to fill. */
    public SetPerceptron(int sceneFeatures, int rowFeatures, int width, int outputs) {
        this(new float[][][] {
            new float[sceneFeatures + 1][width],
            new float[rowFeatures + 1][width],
            new float[width + 1][width],
            new float[width + 1][width],
            new float[width + 1][width],
            new float[width + 1][outputs]
        });
    }

    private SetPerceptron(float[][][] matrices) {
        this.matrices = matrices;
        width = matrices[SCENE][0].length;
        shared = new float[width];
        pooled = input(width);
    }

    /** It shares the weights, and has workspaces of its own. */
    SetPerceptron copy() {
        return new SetPerceptron(matrices);
    }

    /** Room for so many values, and the 1 that follows them. */
    public static float[] input(int values) {
        float[] input = new float[values + 1];
        input[values] = 1;
        return input;
    }

    /** The weights themselves. */
    public float[][][] matrices() {
        return matrices;
    }

    public int width() {
        return width;
    }

    public int outputs() {
        return matrices[OUTPUT][0].length;
    }

    public Activations activations(int row) {
        return activations.get(row);
    }

    /** The largest value of each unit of h₂ in the last pass. */
    public float[] pooled() {
        return pooled;
    }

    public void apply(Kernel kernel, float[] scene, float[][] rows, int count) {
        while (activations.size() < count) {
            activations.add(new Activations(input(width), input(width), input(width), new float[outputs()]));
        }
        Arrays.fill(shared, 0);
        Arrays.fill(pooled, 0, width, 0);
        kernel.addRows(matrices[SCENE], scene, shared);
        for (int row = 0; row < count; row++) {
            Activations own = activations.get(row);
            System.arraycopy(shared, 0, own.first, 0, width);
            addAndRectify(kernel, FIRST, rows[row], own.first);
            Arrays.fill(own.second, 0, width, 0);
            addAndRectify(kernel, SECOND, own.first, own.second);
            for (int unit = 0; unit < width; unit++) {
                pooled[unit] = Math.max(pooled[unit], own.second[unit]);
            }
        }
        Arrays.fill(shared, 0);
        kernel.addRows(matrices[POOLED], pooled, shared);
        for (int row = 0; row < count; row++) {
            Activations own = activations.get(row);
            System.arraycopy(shared, 0, own.third, 0, width);
            addAndRectify(kernel, THIRD, own.second, own.third);
            for (int output = 0; output < own.outputs.length; output++) {
                own.outputs[output] = output(own.third, output);
            }
        }
    }

    /** The outputs are too few to fill a vector. */
    private float output(float[] third, int output) {
        float sum = 0;
        for (int unit = 0; unit < third.length; unit++) {
            sum += third[unit] * matrices[OUTPUT][unit][output];
        }
        return sum;
    }

    private void addAndRectify(Kernel kernel, int matrix, float[] input, float[] sum) {
        kernel.addRows(matrices[matrix], input, sum);
        for (int unit = 0; unit < width; unit++) {
            sum[unit] = Math.max(sum[unit], 0);
        }
    }

    void write(DataOutput out) throws IOException {
        out.writeShort(width);
        out.writeShort(outputs());
        for (float[][] matrix : matrices) {
            for (float[] row : matrix) {
                for (float weight : row) {
                    out.writeFloat(weight);
                }
            }
        }
    }

    static SetPerceptron read(DataInput in, int sceneFeatures, int rowFeatures) throws IOException {
        SetPerceptron perceptron =
                new SetPerceptron(sceneFeatures, rowFeatures, in.readUnsignedShort(), in.readUnsignedShort());
        for (float[][] matrix : perceptron.matrices) {
            byte[] bytes = new byte[Float.BYTES * matrix[0].length]; // whole rows, as a cold JVM is slow float by float
            FloatBuffer floats = ByteBuffer.wrap(bytes).asFloatBuffer();
            for (float[] row : matrix) {
                in.readFully(bytes);
                floats.get(0, row);
            }
        }
        return perceptron;
    }
}
