package pelorus.estimator.sound;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import pelorus.estimator.judge.FeatureRow;
import pelorus.numerics.kernel.Transforms;

/**
 * Listens in each candidate's direction. An echo repeats another's signal a little later and follows its loudness; a
 * source that has stopped is not heard in the latest frame.
 */
final class BeamSignals {
    static final int FEATURES = 20;
    static final int RELATION_FEATURES = 9;
    static final int SUMMARY_FEATURES = 2 + Drifts.FEATURES;
    /** Every candidate is compared with so many of the first. */
    private static final int REFERENCES = 4;
    /** Delays of up to so many segments are looked at. */
    private static final int REACH = 2;
    /** Beams that give up deep nulls for a low gain of noise. */
    private static final float RIDGE = 0.1f;

    private static final int SHIFTS = 2 * REACH + 1;

    private final Window window;
    private final Beamformer former;
    private final Drifts drifts;
    private final BinVector[][] recent;
    private final BinVector[][][] cross;
    private final float[][] powers;
    private final float[][] shares;
    private final Repeat[][] repeats;
    private final float[] scale;
    private final float[] power;
    private final float[] correlation;
    private final FloatFFT_1D transform;
    private int count;

    /** The peaks of the correlation of a candidate's signal with that of an earlier candidate. */
    private static final class Repeat {
        double later;
        double earlier;
        double together;
        double rms;
        double delayHops;
        double leadHops;
        double loudness;
        /** The correlation's energy at later delays less that at earlier ones, as a share of all. */
        double balance;
    }

    BeamSignals(Window window, Beamformer former, int capacity, int sensors) {
        this.window = window;
        this.former = former;
        drifts = new Drifts(window, capacity, sensors);
        int bins = window.bins();
        recent = BinVector.array(REACH + 1, capacity, bins);
        cross = new BinVector[capacity][][];
        Arrays.setAll(cross, k -> BinVector.array(Math.min(k, REFERENCES), SHIFTS, bins));
        powers = new float[capacity][bins];
        shares = new float[capacity][window.history.capacity()];
        repeats = new Repeat[capacity][REFERENCES];
        for (Repeat[] row : repeats) {
            Arrays.setAll(row, reference -> new Repeat());
        }
        scale = new float[bins];
        power = new float[bins];
        correlation = new float[2 * length(bins)];
        transform = Transforms.ofLength(length(bins));
    }

    private static int length(int bins) {
        return Integer.highestOneBit(3 * bins);
    }

    static long memoryBytes(int capacity, int sensors, int bins, int segments) {
        return BinVector.bytes(capacity * (REACH + 2L + REFERENCES * SHIFTS) + sensors + 6, bins)
                + BinVector.bytes(2L * capacity, segments)
                + Transforms.memoryBytes(length(bins));
    }

    void listen(double[] cosines, int candidates) {
        count = candidates;
        former.point(cosines, count, RIDGE);
        for (int k = 0; k < count; k++) {
            Arrays.fill(powers[k], Float.MIN_NORMAL);
            for (BinVector[] shifts : cross[k]) {
                for (BinVector sum : shifts) {
                    sum.clear();
                }
            }
        }
        int run = 0;
        for (int segment = 0; segment < window.segments(); segment++) {
            run = window.startsRun(segment) ? 0 : run + 1;
            formBeams(segment);
            correlate(segment, Math.min(run, REACH));
        }
        for (int k = 1; k < count; k++) {
            for (int reference = 0; reference < cross[k].length; reference++) {
                findPeaks(k, reference, repeats[k][reference]);
            }
        }
    }

    /** Each bin of each segment is scaled to the same energy, down to a tenth of its mean. */
    private void formBeams(int segment) {
        float[] energy = window.energy(segment);
        float least = 0.1f * window.sensors() / window.segments();
        for (int bin = 0; bin < scale.length; bin++) {
            scale[bin] = 1 / (float) Math.sqrt(energy[bin] + least * window.binPower[bin]);
        }
        drifts.begin(segment, scale);
        for (int k = 0; k < count; k++) {
            BinVector beam = recent[segment % recent.length][k];
            beam.setBeam(former.beams[k], window.segment(segment), window.sensors());
            beam.scale(scale);
            float[] sum = powers[k];
            for (int bin = 0; bin < power.length; bin++) {
                power[bin] = beam.re[bin] * beam.re[bin] + beam.im[bin] * beam.im[bin];
                sum[bin] += power[bin];
            }
            shares[k][segment] = (float) window.weights.mean(power) * window.sensors();
            drifts.add(k, segment, former.beams[k], beam, power);
        }
    }

    private void correlate(int segment, int reach) {
        BinVector[] now = recent[segment % recent.length];
        for (int shift = 0; shift <= reach; shift++) {
            BinVector[] before = recent[(segment - shift) % recent.length];
            for (int k = 1; k < count; k++) {
                for (int reference = 0; reference < cross[k].length; reference++) {
                    cross[k][reference][REACH + shift].addCross(now[k], before[reference]);
                    if (shift > 0) {
                        cross[k][reference][REACH - shift].addCross(before[k], now[reference]);
                    }
                }
            }
        }
    }

    private void findPeaks(int k, int reference, Repeat repeat) {
        int length = correlation.length / 2;
        // Delays that the array's own length or the width of a peak could make are taken as none.
        double noDelayHops = 2 * window.binHz * (window.aperture.spanS() / 2 + 1 / window.weights.rmsHz());
        for (int bin = 0; bin < scale.length; bin++) {
            scale[bin] =
                    window.weights.values[bin] / (float) Math.sqrt((double) powers[k][bin] * powers[reference][bin]);
        }
        repeat.leadHops = 0;
        float later = 0;
        float earlier = 0;
        float together = 0;
        float sum = 0;
        float balance = 0;
        for (int shift = -REACH; shift <= REACH; shift++) {
            BinVector spectrum = cross[k][reference][REACH + shift];
            Arrays.fill(correlation, 0);
            for (int bin = 0; bin < scale.length; bin++) {
                correlation[2 * bin] = scale[bin] * spectrum.re[bin];
                correlation[2 * bin + 1] = scale[bin] * spectrum.im[bin];
            }
            transform.complexInverse(correlation, false);
            // The transform spans two hops, and the middle one is this shift's.
            for (int step = -length / 4; step <= length / 4; step++) {
                int at = 2 * (step & (length - 1));
                float value = correlation[at] * correlation[at] + correlation[at + 1] * correlation[at + 1];
                double delayHops = shift + 2.0 * step / length;
                sum += value;
                balance += Math.abs(delayHops) <= noDelayHops ? 0 : delayHops > 0 ? value : -value;
                if (Math.abs(delayHops) <= noDelayHops) {
                    together = value > together ? value : together;
                } else if (delayHops < 0) {
                    repeat.leadHops = value > earlier ? -delayHops : repeat.leadHops;
                    earlier = value > earlier ? value : earlier;
                } else if (value > later) {
                    later = value;
                    repeat.delayHops = delayHops;
                }
            }
        }
        repeat.later = Math.sqrt(later);
        repeat.balance = balance / (sum + Float.MIN_NORMAL);
        repeat.earlier = Math.sqrt(earlier);
        repeat.together = Math.sqrt(together);
        repeat.rms = Math.sqrt(sum * 2 / (SHIFTS * length));
        repeat.delayHops = later > 0 ? repeat.delayHops : 0;
        repeat.loudness = correlation(shares[k], shares[reference]);
    }

    private double mean(float[] values, int from) {
        double sum = 0;
        for (int segment = from; segment < window.segments(); segment++) {
            sum += values[segment];
        }
        return sum / (window.segments() - from);
    }

    private double covariance(float[] a, float[] b) {
        double sum = 0;
        for (int segment = 0; segment < window.segments(); segment++) {
            sum += (double) a[segment] * b[segment];
        }
        return sum / window.segments() - mean(a, 0) * mean(b, 0);
    }

    private double correlation(float[] a, float[] b) {
        return covariance(a, b) / Math.sqrt(Math.abs(covariance(a, a) * covariance(b, b)) + Float.MIN_NORMAL);
    }

    /** How far a candidate repeats another's signal. The first feature is the peak at a delay. */
    void addRelation(int k, int other, FeatureRow row) {
        if (Math.min(k, other) >= REFERENCES) {
            row.addMissing(RELATION_FEATURES);
            return;
        }
        Repeat repeat = repeats[Math.max(k, other)][Math.min(k, other)];
        double follows = other < k ? repeat.later : repeat.earlier;
        double chance = 1 / Math.sqrt(window.segments() * window.weights.occupiedBins());
        row.addLog(follows + 0.01);
        row.addLog((other < k ? repeat.earlier : repeat.later) + 0.01);
        row.addLog(repeat.together + 0.01);
        row.addLog(other < k ? repeat.delayHops : repeat.leadHops);
        row.addLog(other < k ? repeat.leadHops : repeat.delayHops);
        row.add(other < k ? repeat.balance : -repeat.balance);
        row.addRatio(follows / repeat.rms);
        row.addRatio(repeat.rms / chance);
        row.add(repeat.loudness);
    }

    /** A beam's level, how much that varies, and how its sound drifts. */
    void addSummary(int k, FeatureRow row) {
        double mean = mean(shares[k], 0) + 1e-4;
        row.addLog(mean);
        row.addLog(Math.sqrt(Math.abs(covariance(shares[k], shares[k]))) / mean + 0.02);
        drifts.addFeatures(k, row);
    }

    void addFeatures(int k, double[] cosines, FeatureRow row) {
        double follows = 0;
        double leads = 0;
        double together = 0;
        double loudest = k == 0 ? Double.NaN : -1;
        double prominence = 0;
        double delayHops = Double.NaN;
        for (int reference = 0; reference < cross[k].length; reference++) {
            Repeat repeat = repeats[k][reference];
            if (repeat.later > follows) {
                follows = repeat.later;
                prominence = repeat.later / repeat.rms;
                delayHops = repeat.delayHops;
            }
            leads = Math.max(leads, repeat.earlier);
            together = Math.max(together, repeat.together);
            loudest = Math.max(loudest, repeat.loudness);
        }
        row.addLog(follows + 0.02);
        row.addLog(leads + 0.02);
        row.addLog(together + 0.02);
        row.add(prominence);
        row.addLog(delayHops);
        row.add(loudest);
        row.add(k == 0 ? Double.NaN : repeats[k][0].loudness);
        row.addLog(k == 0 ? Double.NaN : repeats[k][0].rms + 1e-3);
        row.add(k == 0 ? Double.NaN : Math.log((repeats[k][0].later + 0.02) / (repeats[k][0].earlier + 0.02)));
        double echoed = 0;
        double preceded = 0;
        for (int other = k + 1; other < count && k < REFERENCES; other++) {
            echoed = Math.max(echoed, repeats[other][k].later);
            preceded = Math.max(preceded, repeats[other][k].earlier);
        }
        row.addLog(echoed + 0.02);
        row.addLog(preceded + 0.02);
        addPrecedence(k, cosines, row);
        addPresence(k, row);
    }

    /** Direct sound comes before what it is compared with, and an image lies on its source's side, nearer broadside. */
    private void addPrecedence(int k, double[] cosines, FeatureRow row) {
        double sum = 0;
        double total = Float.MIN_NORMAL;
        double latest = -1;
        double followsOuter = 0;
        double leadsInner = 0;
        for (int other = 0; other < count; other++) {
            if (other != k && Math.min(k, other) < REFERENCES) {
                Repeat repeat = repeats[Math.max(k, other)][Math.min(k, other)];
                double lateness = other < k ? repeat.balance : -repeat.balance;
                sum += repeat.rms * repeat.rms * lateness;
                total += repeat.rms * repeat.rms;
                latest = Math.max(latest, lateness);
                double inwards = (cosines[other] - cosines[k]) * Math.signum(cosines[k] + cosines[other]);
                if (inwards > 0) {
                    followsOuter = Math.max(followsOuter, other < k ? repeat.later : repeat.earlier);
                } else {
                    leadsInner = Math.max(leadsInner, other < k ? repeat.earlier : repeat.later);
                }
            }
        }
        row.add(sum / total);
        row.add(latest);
        row.add(k == 0 ? Double.NaN : repeats[k][0].balance);
        row.addLog(followsOuter + 0.02);
        row.addLog(leadsInner + 0.02);
    }

    private void addPresence(int k, FeatureRow row) {
        double mean = mean(shares[k], 0) + 1e-4;
        double peak = 0;
        double latestPeak = 0;
        double latestLead = 0;
        for (int segment = 0; segment < window.segments(); segment++) {
            peak = Math.max(peak, shares[k][segment]);
            if (segment >= window.latestFrame()) {
                float all = Float.MIN_NORMAL;
                for (int other = 0; other < count; other++) {
                    all += shares[other][segment];
                }
                latestPeak = Math.max(latestPeak, shares[k][segment]);
                latestLead = Math.max(latestLead, shares[k][segment] / all);
            }
        }
        row.addLog(peak / mean + 0.02);
        row.addLog(mean(shares[k], window.latestFrame()) / mean + 0.02);
        row.addLog(latestPeak / mean + 0.02);
        row.addLog(latestLead + 0.02);
    }
}
