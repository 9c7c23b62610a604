package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.WidebandSpectra;

/** The stretch of segments that is analysed, with the second-order statistics that every search starts from. */
final class Window {
    /** The relative power that float sums cannot tell from rounding. Every bin gets that much white noise. */
    static final float ROUNDING = 1e-5f;
    /** Σ |ρ|² over a bin and its neighbours, for Hann segments that overlap by half: so many bins count as one. */
    private static final double HANN_REDUNDANCY = 2.05;
    /** A Hann window leaves this share of a peak's power three bins away. Its fall is understated, for a margin. */
    private static final float SIDELOBE = 1e-3f;

    private static final int SIDELOBE_REACH = 48;
    /** Away from its top, the main lobe falls by more than this factor from bin to bin. */
    private static final float SKIRT = 3;
    /** A record with fewer effective segments is a single event, which may fill only a part of one. */
    private static final int FEW_SEGMENTS = 4;

    final Aperture aperture;
    final SegmentHistory history;
    /** The lower triangle of each bin's covariance, scaled to a mean diagonal value of 1. */
    final BinVector[][] covariance;
    /** What each bin's covariance was divided by. */
    final float[] binPower;
    /** The frequency that steers each bin: the centre of the energy that it gathers. */
    final float[] hz;

    final float[] centreHz;
    final double binHz;
    final BinWeights weights;

    private final float[][] energies;
    private final float[] floor;
    private final float[] scratch;
    private final BinVector[] lagSums;
    private int first;
    private double snapshots;
    private double redundancy;

    Window(Layout layout, double historyS) {
        int bins = layout.bands();
        aperture = new Aperture(layout);
        history = new SegmentHistory(layout, aperture, historyS);
        covariance = new BinVector[layout.sensors()][];
        Arrays.setAll(covariance, row -> BinVector.array(row + 1, bins));
        binPower = new float[bins];
        hz = new float[bins];
        centreHz = new float[bins];
        for (int bin = 0; bin < bins; bin++) {
            centreHz[bin] = layout.bandsHz().get(bin).floatValue();
        }
        binHz = binHz(layout);
        weights = new BinWeights(aperture, bins);
        energies = new float[history.capacity()][bins];
        floor = new float[bins];
        scratch = new float[bins];
        lagSums = BinVector.array(Aperture.mostLags(layout), bins);
    }

    static long memoryBytes(Layout layout, double historyS) {
        long sensors = layout.sensors();
        long vectors = (SegmentHistory.capacity(layout, historyS) * (2 * sensors + 1) + sensors * (sensors + 2)) / 2;
        return BinVector.bytes(vectors + Aperture.mostLags(layout) + 6, layout.bands()) + 32 * sensors * sensors;
    }

    /** The spacing of the bins. A lone bin is taken to be as wide as it can be. */
    static double binHz(Layout layout) {
        return layout.bands() > 1
                ? layout.bandsHz().get(1) - layout.bandsHz().get(0)
                : layout.bandsHz().get(0) / 2;
    }

    /** Takes the latest frame, alone or with the history before it. */
    void open(WidebandSpectra spectra, boolean withHistory) {
        first = withHistory ? 0 : history.latestFrame();
        history.equalise(first);
        for (int segment = 0; segment < segments(); segment++) {
            BinVector.dot(segment(segment), segment(segment), sensors(), energies[segment]);
        }
        sumCovariance(spectra);
        normalise();
        snapshots = effectiveSegments() * spectra.snapshotCount() / spectra.keptSegments();
        redundancy = snapshots < FEW_SEGMENTS ? Math.max(HANN_REDUNDANCY, measuredRedundancy()) : HANN_REDUNDANCY;
        sumLags(lagSums);
        weights.update(lagSums, snapshots, hz);
    }

    /** A long frame keeps only some of its segments, but the front end has summed them all. */
    private void sumCovariance(WidebandSpectra spectra) {
        boolean thinned = spectra.snapshotCount() > spectra.keptSegments();
        int summed = thinned ? latestFrame() : segments();
        for (int i = 0; i < sensors(); i++) {
            for (int j = 0; j <= i; j++) {
                BinVector sum = covariance[i][j];
                sum.clear();
                int at = 2 * (aperture.frameIndex(i) * sensors() + aperture.frameIndex(j));
                for (int bin = 0; thinned && bin < bins(); bin++) {
                    sum.re[bin] = spectra.covariance(bin)[at] * history.gain(i) * history.gain(j);
                    sum.im[bin] = spectra.covariance(bin)[at + 1] * history.gain(i) * history.gain(j);
                }
            }
        }
        for (int segment = 0; segment < summed; segment++) {
            BinVector[] y = segment(segment);
            for (int i = 0; i < sensors(); i++) {
                for (int j = 0; j <= i; j++) {
                    covariance[i][j].addCross(y[i], y[j]);
                }
            }
        }
    }

    /** What leaks into a bin from a far louder one has the wrong frequency, so it is drowned in white noise. */
    private void normalise() {
        float[] power = scratch;
        Arrays.fill(power, 0);
        for (int sensor = 0; sensor < sensors(); sensor++) {
            for (int bin = 0; bin < bins(); bin++) {
                power[bin] += covariance[sensor][sensor].re[bin] / sensors();
            }
        }
        float loudest = Float.MIN_NORMAL / (ROUNDING * ROUNDING);
        for (int bin = 0; bin < bins(); bin++) {
            loudest = Math.max(loudest, power[bin]);
        }
        for (int bin = 0; bin < bins(); bin++) {
            floor[bin] = ROUNDING * (power[bin] + ROUNDING * loudest) + leakage(power, bin);
            binPower[bin] = power[bin] + floor[bin];
            float below = power[Math.max(0, bin - 1)];
            float above = power[Math.min(bins() - 1, bin + 1)];
            hz[bin] = (float) (centreHz[bin] + binHz * (above - below) / (below + binPower[bin] + above));
        }
        // The skirts of a line have the line's frequency.
        for (int up = 1, down = bins() - 2; up < bins(); up++, down--) {
            hz[up] = power[up - 1] > SKIRT * power[up] ? hz[up - 1] : hz[up];
            hz[down] = power[down + 1] > SKIRT * power[down] ? hz[down + 1] : hz[down];
        }
        for (int bin = 0; bin < bins(); bin++) {
            scratch[bin] = 1 / binPower[bin];
        }
        for (int i = 0; i < sensors(); i++) {
            for (int bin = 0; bin < bins(); bin++) {
                covariance[i][i].re[bin] += floor[bin];
            }
            for (int j = 0; j <= i; j++) {
                covariance[i][j].scale(scratch);
            }
        }
    }

    /** Only what exceeds the bin's own level counts, so that a smooth spectrum has none. */
    private float leakage(float[] power, int bin) {
        float sum = 0;
        for (int gap = 3; gap <= SIDELOBE_REACH; gap++) {
            float louder = Math.max(power[Math.max(0, bin - gap)], power[Math.min(bins() - 1, bin + gap)]);
            float fall = 9f / (gap * gap);
            sum += Math.max(0, louder - 10 * power[bin]) * fall * fall;
        }
        return SIDELOBE * sum;
    }

    /** Segments that hold little of the energy add little evidence. */
    private double effectiveSegments() {
        double sum = 0;
        double squares = 0;
        for (int segment = 0; segment < segments(); segment++) {
            double level = level(segment);
            sum += level;
            squares += level * level;
        }
        return squares > 0 ? sum * sum / squares : 1;
    }

    /** A segment's share of the energy, as a mean over the bins. */
    double level(int segment) {
        float sum = 0;
        for (int bin = 0; bin < bins(); bin++) {
            sum += energies[segment][bin] / binPower[bin];
        }
        return sum / (bins() * sensors());
    }

    /** An event that is much shorter than a segment makes many neighbouring bins alike. */
    private double measuredRedundancy() {
        int loudest = 0;
        for (int segment = 1; segment < segments(); segment++) {
            loudest = level(segment) > level(loudest) ? segment : loudest;
        }
        for (int bin = 0; bin < bins(); bin++) {
            scratch[bin] = (float) (1 / Math.sqrt(energies[loudest][bin] + floor[bin]));
        }
        double sum = 1;
        for (int gap = 1; gap <= bins() / 8; gap++) {
            float re = 0;
            float im = 0;
            for (int sensor = 0; sensor < sensors(); sensor++) {
                BinVector y = segment(loudest)[sensor];
                for (int bin = gap; bin < bins(); bin++) {
                    float scale = scratch[bin] * scratch[bin - gap] / (bins() - gap);
                    re += scale * (y.re[bin] * y.re[bin - gap] + y.im[bin] * y.im[bin - gap]);
                    im += scale * (y.im[bin] * y.re[bin - gap] - y.re[bin] * y.im[bin - gap]);
                }
            }
            sum += 2 * (re * re + im * im);
        }
        return sum;
    }

    /** Sums the covariance over the pairs of each lag. */
    void sumLags(BinVector[] sums) {
        for (int lag = 0; lag < aperture.lags(); lag++) {
            sums[lag].clear();
        }
        for (int i = 0; i < sensors(); i++) {
            for (int j = 0; j < i; j++) {
                sums[aperture.lag(i, j)].addScaled(covariance[i][j], 1);
            }
        }
    }

    int sensors() {
        return aperture.sensors();
    }

    int bins() {
        return hz.length;
    }

    int segments() {
        return history.size() - first;
    }

    BinVector[] segment(int index) {
        return history.segment(first + index);
    }

    boolean startsRun(int segment) {
        return history.startsRun(first + segment);
    }

    /** The index of the latest frame's first segment. */
    int latestFrame() {
        return history.latestFrame() - first;
    }

    /** Each bin's energy in a segment, summed over the sensors. */
    float[] energy(int segment) {
        return energies[segment];
    }

    /** The energy of a segment's bin below which it holds nothing of its own. */
    float energyFloor(int bin) {
        return floor[bin] * sensors() / segments();
    }

    /** How many independent vectors each covariance is worth. */
    double snapshots() {
        return snapshots;
    }

    /** How many bins are worth one independent one. */
    double redundancy() {
        return redundancy;
    }

    /** The mean log power of the band's upper half less that of its lower half. A building's own noise is a rumble. */
    double tilt() {
        double sum = 0;
        for (int bin = 0; bin < bins() / 2; bin++) {
            sum += Math.log((double) binPower[bins() - 1 - bin] / binPower[bin]);
        }
        return 2 * sum / bins();
    }

    /** From a beam's peak to its first null, in cosine, at the frequencies that carry the sound. */
    double beamwidth() {
        return (sensors() - 1) / (sensors() * aperture.spanS() * weights.rmsHz());
    }
}
