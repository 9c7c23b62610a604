package pelorus.estimator.judge;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.PlainKernel;

/** The mean of a few multilayer perceptrons of one shape, with rectified hidden layers. For one thread. */
public final class Network {
    private static final Kernel PLAIN = new PlainKernel();

    private final FeatureScaler scaler;
    private final List<List<DenseLayer>> members;
    private final float[][] activations;
    private final float[] mean;

    /** Each member is its layers, from the input on. */
    public Network(FeatureScaler scaler, List<List<DenseLayer>> members) {
        this.scaler = scaler;
        this.members = List.copyOf(members);
        List<DenseLayer> layers = members.get(0);
        activations = new float[layers.size() + 1][];
        Arrays.setAll(
                activations,
                depth -> new float
                        [depth == 0 ? scaler.features() : layers.get(depth - 1).outputs()]);
        mean = new float[activations[layers.size()].length];
    }

    public int features() {
        return scaler.features();
    }

    /** The outputs, which are valid until the next call. Nothing is allocated. */
    public float[] apply(float[] features) {
        return apply(PLAIN, features);
    }

    /** The same within rounding, for a caller that has the vector kernel in memory anyway. */
    public float[] apply(Kernel kernel, float[] features) {
        scaler.apply(features, activations[0]);
        Arrays.fill(mean, 0);
        int last = activations.length - 1;
        for (int member = 0; member < members.size(); member++) {
            for (int depth = 0; depth < last; depth++) {
                members.get(member)
                        .get(depth)
                        .apply(kernel, activations[depth], depth + 1 < last, activations[depth + 1]);
            }
            PlainKernel.addRow(activations[last], 1f / members.size(), mean);
        }
        return mean;
    }

    /** The probability whose log odds are given. */
    public static double logistic(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    /** Turns the first {@code count} outputs into probabilities that sum to 1, in place. */
    public static void softmax(float[] outputs, int count) {
        float highest = Float.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            highest = Math.max(highest, outputs[i]);
        }
        float sum = 0;
        for (int i = 0; i < count; i++) {
            outputs[i] = (float) Math.exp(outputs[i] - highest);
            sum += outputs[i];
        }
        for (int i = 0; i < count; i++) {
            outputs[i] /= sum;
        }
    }

    void write(DataOutput out) throws IOException {
        scaler.write(out);
        out.writeByte(members.size());
        out.writeByte(activations.length - 1);
        for (List<DenseLayer> member : members) {
            for (DenseLayer layer : member) {
                layer.write(out);
            }
        }
    }

    static Network read(DataInput in) throws IOException {
        FeatureScaler scaler = FeatureScaler.read(in);
        int count = in.readUnsignedByte();
        int depth = in.readUnsignedByte();
        List<List<DenseLayer>> members = new ArrayList<>();
        while (members.size() < count) {
            List<DenseLayer> layers = new ArrayList<>();
            while (layers.size() < depth) {
                layers.add(DenseLayer.read(in));
            }
            members.add(layers);
        }
        return new Network(scaler, members);
    }
}
