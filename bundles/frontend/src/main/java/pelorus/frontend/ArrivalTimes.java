package pelorus.frontend;

import java.util.Arrays;
import java.util.List;
import pelorus.api.source.StreamFormat;
import pelorus.frontend.spectra.BinCovariances;
import pelorus.frontend.spectra.ShortTimeTransform;
import pelorus.numerics.CrossCorrelation;
import pelorus.numerics.kernel.HermitianSum;

/** When one sound reaches each of some channels, from the cross-correlations of all pairs (GCC-PHAT). */
public final class ArrivalTimes {
    public static final int MAX_CHANNELS = 32;

    private static final double SEGMENT_S = 0.064;
    private static final double LOWEST_HZ = 300;
    private static final double HIGHEST_HZ = 7000;
    private static final int LAGS_PER_CYCLE = 16;

    private final List<Integer> channels;
    private final double segmentS;
    private final int firstBin;
    private final int lastBin;
    private final BinCovariances covariances;
    private final ShortTimeTransform transform;

    /**
     * When the sound came.
     *
     * @param delaysS for each channel, against their mean
     * @param clarity from 0 for unrelated channels to 1 for one plane wave
     */
    public record Arrival(List<Double> delaysS, double clarity) {}

    public ArrivalTimes(StreamFormat format, List<Integer> channels) {
        this.channels = channels;
        int length = Math.min(1 << 13, Math.max(256, Integer.highestOneBit((int) (SEGMENT_S * format.rateHz()))));
        segmentS = length / format.rateHz();
        firstBin = Math.max(1, (int) (LOWEST_HZ / format.rateHz() * length));
        lastBin = Math.min(length / 2 - 1, (int) (HIGHEST_HZ / format.rateHz() * length));
        covariances = new BinCovariances(channels.size(), firstBin, Math.max(0, lastBin - firstBin + 1));
        transform = new ShortTimeTransform(format, channels, length, (rows, count) -> {}, covariances::add);
    }

    /** Loud segments weigh the most, so a clap stands out of the seconds around it. */
    public void add(float[] block, int count) {
        transform.add(block, 0, count);
    }

    /** Among some of the channels, in the order in which they were given. */
    public Arrival finish(List<Integer> some) {
        int count = some.size();
        double[] delaysS = new double[count];
        double clarity = 0;
        HermitianSum[] bins = covariances.sums();
        CrossCorrelation correlation = new CrossCorrelation(lastBin, LAGS_PER_CYCLE);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                int row = channels.indexOf(some.get(i));
                int column = channels.indexOf(some.get(j));
                correlation.clear();
                for (int band = 0; band < bins.length; band++) {
                    double re = bins[band].re(row, column);
                    double im = bins[band].im(row, column);
                    double size = bins.length * (Math.hypot(re, im) + Float.MIN_NORMAL);
                    correlation.set(firstBin + band, re / size, im / size);
                }
                correlation.transform();
                int peak = correlation.peak(1, correlation.length() / 2);
                double lagS = correlation.refine(peak) / correlation.length() * segmentS;
                delaysS[i] += lagS / count;
                delaysS[j] -= lagS / count;
                clarity += correlation.at(peak) / (count * (count - 1) / 2.0);
            }
        }
        return new Arrival(Arrays.stream(delaysS).boxed().toList(), clarity);
    }
}
