package pelorus.frontend.kernel.vector;

import static pelorus.frontend.kernel.vector.Lanes.SPECIES;

import jdk.incubator.vector.FloatVector;
import pelorus.frontend.kernel.SegmentTransform;

/**
 * All segments at once, one in each lane, so that no lanes are ever exchanged. Radix 2, decimation in frequency; the
 * bins stay in bit-reversed order. It stands in for JTransforms here only, where that took most of a frame's time.
 */
final class VectorSegmentTransform implements SegmentTransform {
    private final int length;
    private final float[] re; // sample by sample, each for all segments
    private final float[] im;
    private final float[] cosines;
    private final float[] sines;
    private final float[] squares;

    VectorSegmentTransform(int length) {
        this.length = length;
        re = new float[SEGMENTS * length];
        im = new float[SEGMENTS * length];
        squares = new float[Lanes.COUNT * length];
        cosines = new float[length / 2];
        sines = new float[length / 2];
        for (int k = 0; k < length / 2; k++) {
            cosines[k] = (float) Math.cos(2 * Math.PI * k / length);
            sines[k] = (float) -Math.sin(2 * Math.PI * k / length);
        }
    }

    @Override
    public void forward(float[][] signal, float[] energies) {
        transpose(signal[0], re);
        transpose(signal[1], im);
        for (int half = length / 2; half >= 1; half /= 2) {
            stage(half);
        }
        square();
        for (int bin = 0; bin < length; bin++) {
            energies[bin] += Lanes.sum(squares, Lanes.COUNT * place(bin));
        }
    }

    @Override
    public float re(int segment, int bin) {
        return re[SEGMENTS * place(bin) + segment];
    }

    @Override
    public float im(int segment, int bin) {
        return im[SEGMENTS * place(bin) + segment];
    }

    private int place(int bin) {
        return Integer.reverse(bin) >>> (Integer.numberOfLeadingZeros(length) + 1);
    }

    private void transpose(float[] row, float[] lanes) {
        for (int segment = 0; segment < SEGMENTS; segment++) {
            int start = segment * length;
            for (int n = 0; n < length; n++) {
                lanes[SEGMENTS * n + segment] = row[start + n];
            }
        }
    }

    private void stage(int half) {
        int apart = SEGMENTS * half;
        int twiddleStep = length / 2 / half;
        // One flat loop over all butterflies and lanes: the last stages would otherwise be all loop overhead.
        for (int i = 0; i < re.length / 2; i += Lanes.COUNT) {
            int within = i & (apart - 1);
            int top = 2 * i - within;
            int twiddle = (within >> 4) * twiddleStep;
            FloatVector topRe = FloatVector.fromArray(SPECIES, re, top);
            FloatVector topIm = FloatVector.fromArray(SPECIES, im, top);
            FloatVector bottomRe = FloatVector.fromArray(SPECIES, re, top + apart);
            FloatVector bottomIm = FloatVector.fromArray(SPECIES, im, top + apart);
            FloatVector cosine = FloatVector.broadcast(SPECIES, cosines[twiddle]);
            FloatVector sine = FloatVector.broadcast(SPECIES, sines[twiddle]);
            FloatVector differenceRe = topRe.sub(bottomRe);
            FloatVector differenceIm = topIm.sub(bottomIm);
            topRe.add(bottomRe).intoArray(re, top);
            topIm.add(bottomIm).intoArray(im, top);
            differenceRe.mul(cosine).sub(differenceIm.mul(sine)).intoArray(re, top + apart);
            differenceRe.fma(sine, differenceIm.mul(cosine)).intoArray(im, top + apart);
        }
    }

    private void square() {
        for (int place = 0; place < length; place++) {
            FloatVector sum = FloatVector.zero(SPECIES);
            for (int segment = 0; segment < SEGMENTS; segment += Lanes.COUNT) {
                FloatVector binRe = FloatVector.fromArray(SPECIES, re, SEGMENTS * place + segment);
                FloatVector binIm = FloatVector.fromArray(SPECIES, im, SEGMENTS * place + segment);
                sum = binRe.fma(binRe, binIm.fma(binIm, sum));
            }
            sum.intoArray(squares, Lanes.COUNT * place);
        }
    }
}
