package pelorus.numerics.kernel;

import org.jtransforms.fft.FloatFFT_1D;

/** One segment after another, on JTransforms. */
final class PlainSegmentTransform implements SegmentTransform {
    private final int length;
    private final FloatFFT_1D transform;
    private final float[] bins;

    PlainSegmentTransform(int length) {
        this.length = length;
        transform = Transforms.ofLength(length);
        bins = new float[2 * SEGMENTS * length];
    }

    @Override
    public void forward(float[][] signal, float[] energies) {
        for (int n = 0; n < SEGMENTS * length; n++) {
            bins[2 * n] = signal[0][n];
            bins[2 * n + 1] = signal[1][n];
        }
        for (int segment = 0; segment < SEGMENTS; segment++) {
            transform.complexForward(bins, 2 * segment * length);
            for (int bin = 0; bin < length; bin++) {
                energies[bin] += re(segment, bin) * re(segment, bin) + im(segment, bin) * im(segment, bin);
            }
        }
    }

    @Override
    public float re(int segment, int bin) {
        return bins[2 * (segment * length + bin)];
    }

    @Override
    public float im(int segment, int bin) {
        return bins[2 * (segment * length + bin) + 1];
    }
}
