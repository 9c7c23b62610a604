package pelorus.numerics.kernel.vector;

import static pelorus.numerics.kernel.vector.Lanes.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import pelorus.numerics.kernel.SegmentTransform;

/**
 * All segments at once, one in each lane. It stands in for JTransforms, where that took most of a frame's time.
 */
final class VectorSegmentTransform implements SegmentTransform {
    private final int length;
    private final float[] re; // sample by sample, each for all segments
    private final float[] im;
    private final ColumnTransform columns;
    private final Transposition transposition = new Transposition();
    private final float[] squares;

    VectorSegmentTransform(int length) {
        this.length = length;
        re = new float[SEGMENTS * length];
        im = new float[SEGMENTS * length];
        squares = new float[Lanes.COUNT * length];
        columns = new ColumnTransform(length, SEGMENTS);
    }

    @Override
    public void forward(float[][] signal, float[] energies) {
        transposition.ofMatrix(signal[0], 0, SEGMENTS, length, re);
        transposition.ofMatrix(signal[1], 0, SEGMENTS, length, im);
        columns.forward(re, im);
        square();
        for (int bin = 0; bin < length; bin++) {
            energies[bin] += Lanes.sum(squares, Lanes.COUNT * columns.place(bin));
        }
    }

    @Override
    public float re(int segment, int bin) {
        return re[SEGMENTS * columns.place(bin) + segment];
    }

    @Override
    public float im(int segment, int bin) {
        return im[SEGMENTS * columns.place(bin) + segment];
    }

    /** The sums pass through memory: carried around a loop of one turn, a vector may end up on the heap. */
    private void square() {
        Arrays.fill(squares, 0);
        for (int at = 0; at < re.length; at += Lanes.COUNT) {
            int sumAt = at / SEGMENTS * Lanes.COUNT;
            FloatVector binRe = FloatVector.fromArray(SPECIES, re, at);
            FloatVector binIm = FloatVector.fromArray(SPECIES, im, at);
            binRe.fma(binRe, binIm.fma(binIm, FloatVector.fromArray(SPECIES, squares, sumAt)))
                    .intoArray(squares, sumAt);
        }
    }
}
