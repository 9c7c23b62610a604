package pelorus.numerics.kernel.vector;

import static pelorus.numerics.kernel.vector.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;
import pelorus.numerics.kernel.RowTransform;

/**
 * Bailey's four steps: the signal is taken as a matrix, whose columns are transformed, turned in phase, transposed, and
 * transformed again. It stands in for JTransforms, where that took half of a frame's time.
 */
final class VectorRowTransform implements RowTransform {
    static final int SHORTEST = 256;

    private final int rows;
    private final int width;
    private final ColumnTransform first;
    private final ColumnTransform second;
    private final Transposition transposition = new Transposition();
    private final float[] cosines;
    private final float[] sines;

    VectorRowTransform(int length) {
        // A power of four, since a pass takes two stages.
        rows = 1 << (Integer.numberOfTrailingZeros(length) / 4 * 2);
        width = length / rows;
        first = new ColumnTransform(rows, width);
        second = new ColumnTransform(width, rows);
        cosines = new float[length];
        sines = new float[length];

        for (int at = 0; at < length; at++) {
            double phase = -2 * Math.PI * first.place(at / width) * (at % width) / length;
            cosines[at] = (float) Math.cos(phase);
            sines[at] = (float) Math.sin(phase);
        }
    }

    @Override
    public void forward(float[] re, float[] im, float[] binsRe, float[] binsIm) {
        first.forward(re, im);
        for (int row = 0; row < rows; row++) {
            turn(re, im, row * width, binsRe, binsIm, first.place(row) * width);
        }
        transposition.ofMatrix(binsRe, 0, rows, width, re);
        transposition.ofMatrix(binsIm, 0, rows, width, im);
        second.forward(re, im);
        for (int row = 0; row < width; row++) {
            int to = (second.place(row) ^ (width / 2)) * rows;
            System.arraycopy(re, row * rows, binsRe, to, rows);
            System.arraycopy(im, row * rows, binsIm, to, rows);
        }
    }

    private void turn(float[] re, float[] im, int from, float[] turnedRe, float[] turnedIm, int to) {
        for (int column = 0; column < width; column += Lanes.COUNT) {
            FloatVector x = FloatVector.fromArray(SPECIES, re, from + column);
            FloatVector y = FloatVector.fromArray(SPECIES, im, from + column);
            FloatVector cosine = FloatVector.fromArray(SPECIES, cosines, from + column);
            FloatVector sine = FloatVector.fromArray(SPECIES, sines, from + column);
            x.mul(cosine).sub(y.mul(sine)).intoArray(turnedRe, to + column);
            x.fma(sine, y.mul(cosine)).intoArray(turnedIm, to + column);
        }
    }
}
