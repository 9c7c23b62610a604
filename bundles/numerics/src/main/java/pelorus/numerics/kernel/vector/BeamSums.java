package pelorus.numerics.kernel.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static pelorus.numerics.kernel.vector.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/** Adds wᴴ y to a beam, two sensors in each pass over it. With the weights of more, AVX2 runs out of registers. */
final class BeamSums {
    /** The rows of two sensors. */
    static final int ROWS = 4;

    private BeamSums() {}

    /** Takes a count of whole vectors. A last odd sensor stands in twice, the second time with no weight. */
    static void add(
            float[][] rows,
            int row,
            int rowCount,
            float[] weights,
            int from,
            int count,
            float[] beamRe,
            float[] beamIm) {
        int next = Math.min(row + 2, rowCount - 2);
        float[] aReRow = rows[row];
        float[] aImRow = rows[row + 1];
        float[] bReRow = rows[next];
        float[] bImRow = rows[next + 1];
        float share = Math.min(1, next - row);
        FloatVector vRe = broadcast(SPECIES, weights[row]);
        FloatVector vIm = broadcast(SPECIES, weights[row + 1]);
        FloatVector wRe = broadcast(SPECIES, share * weights[next]);
        FloatVector wIm = broadcast(SPECIES, share * weights[next + 1]);
        for (int n = 0; n < count; n += Lanes.COUNT) {
            FloatVector aRe = fromArray(SPECIES, aReRow, from + n);
            FloatVector aIm = fromArray(SPECIES, aImRow, from + n);
            FloatVector bRe = fromArray(SPECIES, bReRow, from + n);
            FloatVector bIm = fromArray(SPECIES, bImRow, from + n);
            FloatVector re = aRe.fma(vRe, bRe.fma(wRe, fromArray(SPECIES, beamRe, n)));
            FloatVector im = aIm.fma(vRe, bIm.fma(wRe, fromArray(SPECIES, beamIm, n)));
            aIm.fma(vIm, bIm.fma(wIm, re)).intoArray(beamRe, n);
            im.sub(aRe.fma(vIm, bRe.mul(wIm))).intoArray(beamIm, n);
        }
    }
}
