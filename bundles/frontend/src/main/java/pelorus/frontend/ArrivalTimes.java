package pelorus.frontend;

import java.util.Arrays;
import java.util.List;
import pelorus.api.source.StreamFormat;
import pelorus.frontend.geometry.CrossCorrelation;
import pelorus.frontend.geometry.CrossCorrelation.Weighting;
import pelorus.frontend.spectra.BinCovariances;
import pelorus.frontend.spectra.ShortTimeTransform;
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
    private final CrossCorrelation correlation;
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
        int firstBin = Math.max(1, (int) (LOWEST_HZ / format.rateHz() * length));
        int lastBin = Math.min(length / 2 - 1, (int) (HIGHEST_HZ / format.rateHz() * length));
        int bins = Math.max(0, lastBin - firstBin + 1);
        covariances = new BinCovariances(channels.size(), firstBin, bins);
        correlation = new CrossCorrelation(Weighting.EQUAL, firstBin, bins, LAGS_PER_CYCLE * lastBin);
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
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                correlation.measure(bins, channels.indexOf(some.get(i)), channels.indexOf(some.get(j)));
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
