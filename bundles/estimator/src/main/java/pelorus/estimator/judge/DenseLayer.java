package pelorus.estimator.judge;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import pelorus.numerics.kernel.Kernel;

/** An affine map. It has one row of weights for each input, so that vectors run along the outputs. */
public final class DenseLayer {
    private final float[][] weights;
    private final float[] biases;

    /** A layer of zeros, for a trainer or a reader to fill. */
    public DenseLayer(int inputs, int outputs) {
        weights = new float[inputs][outputs];
        biases = new float[outputs];
    }

    public int inputs() {
        return weights.length;
    }

    public int outputs() {
        return biases.length;
    }

    /** The weights themselves, from one input to every output. */
    public float[] weights(int input) {
        return weights[input];
    }

    /** The biases themselves. */
    public float[] biases() {
        return biases;
    }

    /** With {@code rectify}, outputs below zero become zero. */
    public void apply(Kernel kernel, float[] input, boolean rectify, float[] output) {
        System.arraycopy(biases, 0, output, 0, biases.length);
        kernel.addRows(weights, input, output);
        for (int j = 0; rectify && j < biases.length; j++) {
            output[j] = Math.max(output[j], 0);
        }
    }

    void write(DataOutput out) throws IOException {
        out.writeShort(inputs());
        out.writeShort(outputs());
        for (float[] row : weights) {
            writeFloats(row, out);
        }
        writeFloats(biases, out);
    }

    static DenseLayer read(DataInput in) throws IOException {
        DenseLayer layer = new DenseLayer(in.readUnsignedShort(), in.readUnsignedShort());
        byte[] bytes = new byte[Float.BYTES * layer.outputs()]; // whole rows, since a cold JVM is slow float by float
        FloatBuffer floats = ByteBuffer.wrap(bytes).asFloatBuffer();
        for (float[] row : layer.weights) {
            in.readFully(bytes);
            floats.get(0, row);
        }
        readFloats(in, layer.biases);
        return layer;
    }

    static void writeFloats(float[] values, DataOutput out) throws IOException {
        for (float value : values) {
            out.writeFloat(value);
        }
    }

    static float[] readFloats(DataInput in, float[] values) throws IOException {
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readFloat();
        }
        return values;
    }
}
