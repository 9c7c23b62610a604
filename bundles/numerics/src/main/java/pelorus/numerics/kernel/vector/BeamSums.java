package pelorus.numerics.kernel.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static pelorus.numerics.kernel.vector.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;

/** Adds wᴴ y to a beam, a few sensors in each pass over it, with their weights in registers. */
final class BeamSums {
    /** The rows of four sensors. */
    static final int ROWS = 8;

    private BeamSums() {}

    /** Takes up to {@link #ROWS} rows from one on, and a count of whole vectors. */
    static void add(
            float[][] rows, int row, int rowCount, float[] weights, int from, int count, float[] re, float[] im) {
        if (row + ROWS <= rowCount) {
            addFourSensors(rows, row, weights, from, count, re, im);
            return;
        }
        for (int pair = row; pair < rowCount; pair += 4) {
            addTwoSensors(rows, pair, rowCount, weights, from, count, re, im);
        }
    }

    private static void addFourSensors(
            float[][] rows, int row, float[] weights, int from, int count, float[] beamRe, float[] beamIm) {
        FloatVector aWeightRe = broadcast(SPECIES, weights[row]);
        FloatVector aWeightIm = broadcast(SPECIES, weights[row + 1]);
        FloatVector bWeightRe = broadcast(SPECIES, weights[row + 2]);
        FloatVector bWeightIm = broadcast(SPECIES, weights[row + 3]);
        FloatVector cWeightRe = broadcast(SPECIES, weights[row + 4]);
        FloatVector cWeightIm = broadcast(SPECIES, weights[row + 5]);
        FloatVector dWeightRe = broadcast(SPECIES, weights[row + 6]);
        FloatVector dWeightIm = broadcast(SPECIES, weights[row + 7]);
        float[] aReRow = rows[row];
        float[] aImRow = rows[row + 1];
        float[] bReRow = rows[row + 2];
        float[] bImRow = rows[row + 3];
        float[] cReRow = rows[row + 4];
        float[] cImRow = rows[row + 5];
        float[] dReRow = rows[row + 6];
        float[] dImRow = rows[row + 7];
        for (int n = 0; n < count; n += Lanes.COUNT) {
            FloatVector re = fromArray(SPECIES, beamRe, n);
            FloatVector im = fromArray(SPECIES, beamIm, n);
            FloatVector minusIm = zero(SPECIES);
            FloatVector x = fromArray(SPECIES, aReRow, from + n);
            FloatVector y = fromArray(SPECIES, aImRow, from + n);
            re = x.fma(aWeightRe, y.fma(aWeightIm, re));
            im = y.fma(aWeightRe, im);
            minusIm = x.fma(aWeightIm, minusIm);
            x = fromArray(SPECIES, bReRow, from + n);
            y = fromArray(SPECIES, bImRow, from + n);
            re = x.fma(bWeightRe, y.fma(bWeightIm, re));
            im = y.fma(bWeightRe, im);
            minusIm = x.fma(bWeightIm, minusIm);
            x = fromArray(SPECIES, cReRow, from + n);
            y = fromArray(SPECIES, cImRow, from + n);
            re = x.fma(cWeightRe, y.fma(cWeightIm, re));
            im = y.fma(cWeightRe, im);
            minusIm = x.fma(cWeightIm, minusIm);
            x = fromArray(SPECIES, dReRow, from + n);
            y = fromArray(SPECIES, dImRow, from + n);
            re = x.fma(dWeightRe, y.fma(dWeightIm, re));
            im = y.fma(dWeightRe, im);
            minusIm = x.fma(dWeightIm, minusIm);
            re.intoArray(beamRe, n);
            im.sub(minusIm).intoArray(beamIm, n);
        }
    }

    /** A last odd sensor stands in twice, the second time with no weight. */
    private static void addTwoSensors(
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
        FloatVector minusVIm = vIm.neg();
        FloatVector minusWIm = wIm.neg();
        for (int n = 0; n < count; n += Lanes.COUNT) {
            FloatVector aRe = fromArray(SPECIES, aReRow, from + n);
            FloatVector aIm = fromArray(SPECIES, aImRow, from + n);
            FloatVector bRe = fromArray(SPECIES, bReRow, from + n);
            FloatVector bIm = fromArray(SPECIES, bImRow, from + n);
            FloatVector re = aRe.fma(vRe, aIm.fma(vIm, fromArray(SPECIES, beamRe, n)));
            FloatVector im = aIm.fma(vRe, aRe.fma(minusVIm, fromArray(SPECIES, beamIm, n)));
            bRe.fma(wRe, bIm.fma(wIm, re)).intoArray(beamRe, n);
            bIm.fma(wRe, bRe.fma(minusWIm, im)).intoArray(beamIm, n);
        }
    }
}
