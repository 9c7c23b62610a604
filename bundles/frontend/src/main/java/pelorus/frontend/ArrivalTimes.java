package pelorus.frontend;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pelorus.api.source.StreamFormat;
import pelorus.numerics.CrossCorrelation;
import pelorus.numerics.kernel.TaperedFft;

/** When one sound reaches each of some channels, from the cross-correlations of all pairs (GCC-PHAT). */
public final class ArrivalTimes {
    public static final int MAX_CHANNELS = 32;

    private static final double SEGMENT_S = 0.064;
    private static final double LOWEST_HZ = 300;
    private static final double HIGHEST_HZ = 7000;
    private static final int LAGS_PER_CYCLE = 16;

    private final StreamFormat format;
    private final List<Integer> channels;
    private final int length;
    private final TaperedFft transform;
    private final float[][] recent;
    private final float[][] spectra;
    private final double[][][] cross;
    private int filled;

    /**
     * When the sound came.
     *
     * @param delaysS for each channel, against their mean
     * @param clarity from 0 for unrelated channels to 1 for one plane wave
     */
    public record Arrival(List<Double> delaysS, double clarity) {}

    public ArrivalTimes(StreamFormat format, List<Integer> channels) {
        this.format = format;
        this.channels = channels;
        length = Math.min(1 << 13, Math.max(256, Integer.highestOneBit((int) (SEGMENT_S * format.rateHz()))));
        transform = new TaperedFft(length, false, TaperedFft.hann(length));
        recent = new float[channels.size()][length];
        spectra = new float[channels.size()][length];
        cross = IntStream.range(0, channels.size())
                .mapToObj(i -> new double[i][length])
                .toArray(double[][][]::new);
    }

    public void add(float[] block, int count) {
        for (int n = 0; n < count; n++) {
            for (int i = 0; i < recent.length; i++) {
                recent[i][filled] = block[n * format.channels() + channels.get(i)];
            }
            if (++filled == length) {
                addSegment();
                filled = length / 2;
            }
        }
    }

    /** Loud segments weigh the most, so a clap stands out of the seconds around it. */
    private void addSegment() {
        for (int i = 0; i < recent.length; i++) {
            float[] own = spectra[i];
            transform.forward(recent[i], 0, 1, own);
            System.arraycopy(recent[i], length / 2, recent[i], 0, length / 2);
            for (int j = 0; j < i; j++) {
                float[] other = spectra[j];
                for (int at = 2; at < length; at += 2) {
                    cross[i][j][at] += own[at] * other[at] + own[at + 1] * other[at + 1];
                    cross[i][j][at + 1] += own[at + 1] * other[at] - own[at] * other[at + 1];
                }
            }
        }
    }

    /** Among some of the channels, in the order in which they were given. */
    public Arrival finish(List<Integer> some) {
        int count = some.size();
        double[] delaysS = new double[count];
        double clarity = 0;
        int first = Math.max(1, (int) (LOWEST_HZ / format.rateHz() * length));
        int last = Math.min(length / 2 - 1, (int) (HIGHEST_HZ / format.rateHz() * length));
        CrossCorrelation correlation = new CrossCorrelation(last, LAGS_PER_CYCLE);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                double[] spectrum = cross[channels.indexOf(some.get(i))][channels.indexOf(some.get(j))];
                correlation.clear();
                for (int bin = first; bin <= last; bin++) {
                    double size = (last - first + 1)
                            * (Math.hypot(spectrum[2 * bin], spectrum[2 * bin + 1]) + Float.MIN_NORMAL);
                    correlation.set(bin, spectrum[2 * bin] / size, spectrum[2 * bin + 1] / size);
                }
                correlation.transform();
                int peak = correlation.peak(1, correlation.length() / 2);
                double lagS = correlation.refine(peak) / correlation.length() * length / format.rateHz();
                delaysS[i] += lagS / count;
                delaysS[j] -= lagS / count;
                clarity += correlation.at(peak) / (count * (count - 1) / 2.0);
            }
        }
        return new Arrival(Arrays.stream(delaysS).boxed().toList(), clarity);
    }
}
