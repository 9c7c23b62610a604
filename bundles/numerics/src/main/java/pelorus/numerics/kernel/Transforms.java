package pelorus.numerics.kernel;

import org.jtransforms.fft.FloatFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** JTransforms, kept on the caller's thread: its pool would outlive this bundle. */
public final class Transforms {
    private Transforms() {}

    /** A plan for a power of two, which is the only kind of length that transforms without allocating. */
    public static FloatFFT_1D ofLength(int length) {
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
        return new FloatFFT_1D(length);
    }

    /** A plan's tables. */
    public static long memoryBytes(int length) {
        return 2048 + 5L * length;
    }
}
