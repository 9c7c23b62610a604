package pelorus.frontend.kernel.vector;

import static pelorus.frontend.kernel.vector.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;
import pelorus.frontend.kernel.RowTransform;

/**
 * Bailey's four steps: the signal is taken as a matrix, whose columns are transformed, turned in phase, transposed, and
 * transformed again. It stands in for JTransforms, where that took half of a frame's time.
 */
final class VectorRowTransform implements RowTransform {
    static final int SHORTEST = 256;

    /** The transposition reads so many neighbours at once, which is one line of the cache. */
    private static final int TILE = 16;

    private final int rows;
    private final int width;
    private final ColumnTransform first;
    private final ColumnTransform second;
    private final float[] cosines;
    private final float[] sines;
    private final float[] turnedRe;
    private final float[] turnedIm;

    VectorRowTransform(int length) {
        rows = 1 << (Integer.numberOfTrailingZeros(length) / 2);
        width = length / rows;
        first = new ColumnTransform(rows, width);
        second = new ColumnTransform(width, rows);
        cosines = new float[length];
        sines = new float[length];
        turnedRe = new float[length];
        turnedIm = new float[length];
        for (int at = 0; at < length; at++) {
            double phase = -2 * Math.PI * first.place(at / width) * (at % width) / length;
            cosines[at] = (float) Math.cos(phase);
            sines[at] = (float) Math.sin(phase);
        }
    }

    @Override
    public void forward(float[] re, float[] im) {
        first.forward(re, im);
        turn(re, im);
        transpose(re, turnedRe);
        transpose(im, turnedIm);
        second.forward(turnedRe, turnedIm);
        for (int row = 0; row < width; row++) {
            int to = (second.place(row) ^ (width / 2)) * rows;
            System.arraycopy(turnedRe, row * rows, re, to, rows);
            System.arraycopy(turnedIm, row * rows, im, to, rows);
        }
    }

    private void turn(float[] re, float[] im) {
        for (int at = 0; at < re.length; at += Lanes.COUNT) {
            FloatVector x = FloatVector.fromArray(SPECIES, re, at);
            FloatVector y = FloatVector.fromArray(SPECIES, im, at);
            FloatVector cosine = FloatVector.fromArray(SPECIES, cosines, at);
            FloatVector sine = FloatVector.fromArray(SPECIES, sines, at);
            x.mul(cosine).sub(y.mul(sine)).intoArray(re, at);
            x.fma(sine, y.mul(cosine)).intoArray(im, at);
        }
    }

    /** Also puts the first transform's bins in order. The mask spares the checks of bounds. */
    private void transpose(float[] from, float[] to) {
        int mask = to.length - 1;
        for (int left = 0; left < width; left += TILE) {
            for (int bin = 0; bin < rows; bin++) {
                int source = first.place(bin) * width + left;
                int target = left * rows + bin;
                for (int column = 0; column < TILE; column++) {
                    to[(target + column * rows) & mask] = from[source + column];
                }
            }
        }
    }
}
