package pelorus.estimator.network;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import pelorus.numerics.kernel.Kernel;

/** The mean of a few {@link SetPerceptron}s that were fitted apart, with the scaling of their features. For one thread. */
public final class Network {
    private final FeatureScaler sceneScaler;
    private final FeatureScaler rowScaler;
    private final List<SetPerceptron> members;
    private final float[] sceneScores;
    private float[][] rowScores = {};

    public Network(FeatureScaler sceneScaler, FeatureScaler rowScaler, List<SetPerceptron> members) {
        this.sceneScaler = sceneScaler;
        this.rowScaler = rowScaler;
        this.members = List.copyOf(members);
        sceneScores = SetPerceptron.input(sceneScaler.size());
    }

    /** With the same weights, for another thread. */
    public Network copy() {
        return new Network(
                sceneScaler.copy(),
                rowScaler.copy(),
                members.stream().map(SetPerceptron::copy).toList());
    }

    /** The probability whose log odds are given. */
    public static double logistic(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    /** Reads all rows beside the last row of the scene's table. */
    public void apply(Kernel kernel, FeatureTable scene, FeatureTable rows) {
        sceneScaler.check(scene);
        rowScaler.check(rows);
        if (rowScores.length < rows.rows()) {
            rowScores = Stream.generate(() -> SetPerceptron.input(rowScaler.size()))
                    .limit(2L * rows.rows())
                    .toArray(float[][]::new);
        }
        sceneScaler.apply(scene.row(scene.rows() - 1), sceneScores);
        for (int row = 0; row < rows.rows(); row++) {
            rowScaler.apply(rows.row(row), rowScores[row]);
        }
        for (int member = 0; member < members.size(); member++) {
            members.get(member).apply(kernel, sceneScores, rowScores, rows.rows());
        }
    }

    /** Of the last {@link #apply}. Of more than two members the highest and the lowest are left out, so that none has a veto. */
    public double output(int row, int output) {
        double sum = 0;
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int member = 0; member < members.size(); member++) {
            double value = members.get(member).activations(row).outputs()[output];
            sum += value;
            lowest = Math.min(lowest, value);
            highest = Math.max(highest, value);
        }
        return members.size() > 2 ? (sum - lowest - highest) / (members.size() - 2) : sum / members.size();
    }

    void write(DataOutput out) throws IOException {
        sceneScaler.write(out);
        rowScaler.write(out);
        out.writeByte(members.size());
        for (SetPerceptron member : members) {
            member.write(out);
        }
    }

    static Network read(DataInput in) throws IOException {
        FeatureScaler scene = FeatureScaler.read(in);
        FeatureScaler rows = FeatureScaler.read(in);
        List<SetPerceptron> members = new ArrayList<>();
        for (int left = in.readUnsignedByte(); left > 0; left--) {
            members.add(SetPerceptron.read(in, scene.size(), rows.size()));
        }
        return new Network(scene, rows, members);
    }
}
