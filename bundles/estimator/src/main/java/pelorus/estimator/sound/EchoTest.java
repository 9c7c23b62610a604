package pelorus.estimator.sound;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import pelorus.api.spectra.WidebandSpectra;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;
import pelorus.numerics.Transforms;

/**
 * Tells an echo from a source: an echo is a late copy of another direction's signal. The two signals are made white and
 * correlated at delays of up to 40 ms, which is 14 m of extra path in air.
 */
final class EchoTest {
    /** Pairs of segments up to so many hops apart are compared. */
    private static final int MOST_HOPS = 2;

    static final int MOST_SEGMENTS = 64;
    /** In the open an echo is a clean copy, which shows in fewer. */
    private static final int FEWEST_SEGMENTS = 12;
    /** Only so many of the likeliest sources are compared. */
    static final int MOST_COMPARED = 6;
    /** Beams give up a perfect null rather than amplify noise by more than about the inverse of this. */
    private static final double LOADING = 0.1;
    /** A source's correlation with the reverberation that comes from its direction stays below this. */
    private static final double LEAST_CORRELATION = 0.18;

    /** Speech fills few segments, and two voices may share a pitch, so chance brings them nearer. */
    private static final double LEAST_FOR_SPEECH = 0.25;

    private final SoundFrame frame;
    private final ComplexMatrix steering;
    private final ComplexMatrix weights;
    private final float[] beam;
    /** By source and bin: its signal in each segment, with a mean square of 1. */
    private final float[][][] signals;

    private final float[] correlation;
    private final FloatFFT_1D transform;
    private final double[] windowLosses;
    private int segments;

    EchoTest(SoundFrame frame, int maxSensors, int maxSources, int maxSegments) {
        this.frame = frame;
        int bins = frame.levels().bins();
        steering = new ComplexMatrix(maxSensors, maxSources);
        weights = new ComplexMatrix(maxSensors, 1);
        beam = new float[2 * maxSensors];
        signals = new float[maxSources][bins][2 * Math.min(MOST_SEGMENTS, maxSegments)];
        correlation = new float[2 * 4 * Integer.highestOneBit(bins)];
        int length = correlation.length / 2;
        transform = Transforms.ofLength(length);
        windowLosses = new double[length / 4 + 1];
        Arrays.setAll(windowLosses, lag -> 1 / Scalars.square(windowOverlap((double) lag / length)));
    }

    /** Takes the candidacy from each of the first {@code count} that is an echo of another. */
    void apply(WidebandSpectra spectra, SoundCandidates candidates, int count, boolean room) {
        segments = Math.min(room ? MOST_SEGMENTS : FEWEST_SEGMENTS, spectra.keptSegments());
        steering.reshape(frame.sensors(), count);
        weights.reshape(frame.sensors(), 1);
        for (int bin = 0; bin < frame.levels().bins(); bin++) {
            for (int source = 0; source < count; source++) {
                Steering.fill(
                        frame.aperture().delaysS(),
                        frame.levels().hz(bin),
                        candidates.get(source).cosine,
                        steering,
                        source);
            }
            for (int source = 0; source < count; source++) {
                aim(source, count);
                listen(spectra.snapshots(bin), signals[source][bin]);
            }
        }
        double chance = 5 / Math.sqrt(frame.levels().bins() * segments / 2.0);

        for (int late = count - 1; late >= 0; late--) {
            for (int early = 0; early < count && candidates.get(late).isSource(); early++) {
                if (early != late && candidates.get(early).isSource()) {
                    double peak = highestCorrelation(early, late, spectra.runLength());
                    double limit =
                            Math.max(chance, candidates.get(late).fluctuating ? LEAST_FOR_SPEECH : LEAST_CORRELATION);
                    if (peak > limit) {
                        candidates.get(late).logOdds = -10 * (peak / limit - 1) - 1;
                    }
                }
            }
        }
    }

    /** Weights towards one source, with the others turned down. */
    private void aim(int source, int count) {
        int sensors = frame.sensors();
        weights.setColumn(0, steering, source);
        double factor = -1 / (sensors * (1 + LOADING));
        for (int other = 0; other < count; other++) {
            if (other != source) {
                double re = steering.dotRe(other, weights, 0);
                weights.addToColumn(0, factor * re, factor * steering.dotIm(other, weights, 0), steering, other);
            }
        }
        for (int sensor = 0; sensor < sensors; sensor++) {
            weights.scaleRow(sensor, frame.aperture().gain(sensor));
        }
        weights.copyColumnsTo(beam);
    }

    private void listen(float[] snapshots, float[] signal) {
        int length = 2 * frame.sensors();
        float energy = 1e-30f;
        for (int segment = 0; segment < segments; segment++) {
            float re = 0;
            float im = 0;
            for (int i = 0, at = segment * length; i < length; i += 2, at += 2) {
                re += beam[i] * snapshots[at] + beam[i + 1] * snapshots[at + 1];
                im += beam[i] * snapshots[at + 1] - beam[i + 1] * snapshots[at];
            }
            signal[2 * segment] = re;
            signal[2 * segment + 1] = im;
            energy += re * re + im * im;
        }
        float scale = (float) Math.sqrt(segments / energy);
        for (int at = 0; at < 2 * segments; at++) {
            signal[at] *= scale;
        }
    }

    private double highestCorrelation(int early, int late, int runLength) {
        int length = correlation.length / 2;
        // Both beams hear the same noise, which correlates at the array's own delays and a little beyond.
        int nearest = (int)
                Math.ceil((frame.aperture().spanS() + 1e-3) * frame.levels().stepHz() * length);
        double highest = 0;
        for (int hops = 0; hops <= MOST_HOPS && hops < segments; hops++) {
            correlate(signals[early], signals[late], hops, runLength);
            for (int lag = Math.max(-length / 4, nearest - hops * length / 2); lag <= length / 4; lag++) {
                int at = 2 * (lag & (length - 1));
                double power = Scalars.square(correlation[at]) + Scalars.square(correlation[at + 1]);
                if (power * windowLosses[Math.abs(lag)] > highest) {
                    highest = power * windowLosses[Math.abs(lag)];
                }
            }
        }
        return Math.sqrt(highest) / frame.levels().bins();
    }

    private void correlate(float[][] early, float[][] late, int hops, int runLength) {
        Arrays.fill(correlation, 0);
        for (int bin = 0; bin < early.length; bin++) {
            float[] first = early[bin];
            float[] second = late[bin];
            float re = 0;
            float im = 0;
            int pairs = 0;
            for (int start = 0; start < segments; start += runLength) {
                int end = Math.min(segments, start + runLength) - hops;
                for (int i = 2 * start, j = i + 2 * hops; i < 2 * end; i += 2, j += 2) {
                    re += second[j] * first[i] + second[j + 1] * first[i + 1];
                    im += second[j + 1] * first[i] - second[j] * first[i + 1];
                    pairs++;
                }
            }
            correlation[2 * bin] = re / Math.max(1, pairs);
            correlation[2 * bin + 1] = im / Math.max(1, pairs);
        }
        transform.complexInverse(correlation, false);
    }

    /** The autocorrelation of a Hann window, at a shift in window lengths. */
    private static double windowOverlap(double shift) {
        return (1 - shift) * (2 + Phasor.cos(shift)) / 3 + Phasor.sin(shift) / (2 * Math.PI);
    }
}
