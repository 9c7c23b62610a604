package pelorus.estimator.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.Aliases;
import pelorus.estimator.array.AngleGrid;
import pelorus.estimator.array.AngleScan;
import pelorus.estimator.array.Covariances;
import pelorus.estimator.array.EstimateWarnings;
import pelorus.estimator.array.SourceLimits;
import pelorus.estimator.evidence.Posterior;
import pelorus.estimator.subspace.SteeringSpan;
import pelorus.estimator.subspace.Subspaces;

/**
 * Runs the paper's methods on one frame after another, in fixed memory. Methods that are run on the same frame share
 * its eigenvectors: call {@link #forget} when the frame changes. For one thread.
 */
public final class FrameAnalysis {
    /** The paper's grid of 0.1°. */
    private static final int STEPS_PER_DEG = 10;

    /** The paper finds τ̄ near this at −10 dB, below which its counts are guesses. */
    private static final double CREDIBLE_NOISE_TO_SIGNAL = 0.9;

    /** Rounding in the eigenvectors hides how deep a null of the noise subspace is, below this. */
    private static final double DEEPEST_NULL = 1e-6;

    private final Layout layout;
    private final AngleGrid grid;
    private final AngleScan scan;
    private final Subspaces subspaces;
    private final Peaks peaks;
    private final CountScores scores;
    private final SourceMeter meter;
    private boolean decomposed;

    public FrameAnalysis(Layout layout, int maxSources) {
        this(layout, maxSources, true);
    }

    private FrameAnalysis(Layout layout, int maxSources, boolean listening) {
        this.layout = layout;
        grid = AngleGrid.of(layout.sector(), STEPS_PER_DEG);
        scan = new AngleScan(layout, grid);
        subspaces = new Subspaces(layout, maxSources);
        peaks = new Peaks(layout, grid, maxSources);
        SteeringSpan span = new SteeringSpan(layout, maxSources);
        scores = new CountScores(layout, span, maxSources);
        meter = new SourceMeter(layout, span, new SourceTones(layout, maxSources, listening), maxSources);
    }

    /** For studies: a narrowband source's {@code peakHz} stays 0, which saves a pass over the samples for each. */
    public static FrameAnalysis withoutFrequencies(Layout layout, int maxSources) {
        return new FrameAnalysis(layout, maxSources, false);
    }

    public static long memoryBytes(Layout layout, int maxSources) {
        return AngleScan.memoryBytes(layout, AngleGrid.of(layout.sector(), STEPS_PER_DEG))
                + Subspaces.memoryBytes(layout, maxSources)
                + SteeringSpan.memoryBytes(layout, maxSources)
                + SourceMeter.memoryBytes(layout, maxSources)
                + 32L * maxSources
                + 8L * layout.sensors()
                + 512;
    }

    /** The next call is about another frame. */
    public void forget() {
        decomposed = false;
    }

    /** The limits may be any within the {@code maxSources} that this was made for. */
    public Estimate estimate(Spectra spectra, Method method, SourceLimits limits) {
        int maxCount = limits.maxFor(spectra.sensors());
        boolean counting = limits.known().isEmpty();
        int count = locate(spectra, method, maxCount, counting);
        List<Bearing> sources = meter.measure(spectra, peaks);
        double noiseToSignal = meter.noiseToSignal();
        return new Estimate(
                method.label(),
                sources,
                counting && method.hasPosterior() ? Posterior.of(scores.scores(), maxCount + 1) : List.of(),
                meter.noisePower(),
                noiseToSignal,
                noiseToSignal < CREDIBLE_NOISE_TO_SIGNAL,
                warnings(sources, limits.known().orElse(count), spectra.sensors(), limits));
    }

    /** The log score of each count from 0, as of the last estimate that counted. */
    public double[] lastScores() {
        return scores.scores().clone();
    }

    /** The frame's eigenvalues and principal vectors. It must have a live sensor. */
    public Subspaces subspaces(Spectra spectra) {
        if (!decomposed) {
            subspaces.decompose(spectra);
            decomposed = true;
        }
        return subspaces;
    }

    /** The angles of the spectra; azimuths, if the array is no line. */
    public AngleGrid grid() {
        return grid;
    }

    /** A copy of the DTFT spectrum vᴴ R v / tr R, summed over the bands. */
    public double[] dtftSpectrum(Spectra spectra) {
        return scan.dtft(spectra).clone();
    }

    /** A copy of the MUSIC spectrum 1 / ‖noise subspaceᴴ v‖², for unit v, with the squares averaged over the bands. */
    public double[] musicSpectrum(Spectra spectra, int rank) {
        return Arrays.stream(signalShare(spectra, rank))
                .map(share -> 1 / Math.max(1 - share, DEEPEST_NULL))
                .toArray();
    }

    /** The levels of the highest peaks of one of the spectra, falling. */
    public double[] peakLevels(Spectra spectra, double[] spectrum, int wanted) {
        peaks.find(spectra, spectrum, wanted);
        return IntStream.range(0, peaks.count())
                .mapToDouble(rank -> spectrum[peaks.index(rank)])
                .toArray();
    }

    /** Leaves the sources in {@link #peaks}. Returns the count, which is higher if the spectrum has too few peaks. */
    private int locate(Spectra spectra, Method method, int maxCount, boolean counting) {
        if (maxCount == 0 || liveBands(spectra) == 0) {
            scores.ofSilence();
            peaks.keep(0);
            return 0;
        }
        if (counting && method != Method.MAP_DTFT && method != Method.MAP_MUSIC) {
            int count = countByEigenvalues(spectra, method, maxCount);
            findPeaks(spectra, signalShare(spectra, count), count);
            return count;
        }
        findPeaks(spectra, method == Method.MAP_DTFT ? scan.dtft(spectra) : signalShare(spectra, maxCount), maxCount);
        if (counting) {
            scores.ofPeaks(spectra, peaks);
            peaks.keep(Posterior.best(scores.scores(), maxCount + 1));
        }
        return peaks.count();
    }

    private void findPeaks(Spectra spectra, double[] levels, int wanted) {
        if (layout.isLine()) {
            peaks.find(spectra, levels, wanted);
        } else {
            peaks.take(scan.peaks(wanted));
        }
    }

    private int countByEigenvalues(Spectra spectra, Method method, int maxCount) {
        if (method == Method.MAP_PCA) {
            scores.ofPrincipalVectors(spectra, subspaces(spectra), maxCount);
        } else {
            double price = method == Method.AIC ? 1 : Math.log((double) spectra.snapshotCount()) / 2;
            scores.ofEigenvalues(spectra, subspaces(spectra), maxCount, price);
        }
        return Posterior.best(scores.scores(), maxCount + 1);
    }

    /** The share of a steering vector in the signal subspace. It peaks where MUSIC does, and needs no other vectors. */
    private double[] signalShare(Spectra spectra, int rank) {
        double weight = 1.0 / spectra.sensors() / liveBands(spectra);
        scan.clear();
        for (int band = 0; band < layout.bands() && rank > 0; band++) {
            if (Covariances.trace(spectra, band) > 0) {
                scan.add(subspaces(spectra).projector(band, rank), spectra, band, weight);
            }
        }
        return scan.evaluate();
    }

    private int liveBands(Spectra spectra) {
        int live = 0;
        for (int band = 0; band < layout.bands(); band++) {
            live += Covariances.trace(spectra, band) > 0 ? 1 : 0;
        }
        return live;
    }

    private List<String> warnings(List<Bearing> sources, int count, int sensors, SourceLimits limits) {
        List<String> warnings = new ArrayList<>(0);
        EstimateWarnings.addForCount(count, sensors - count, limits, warnings);
        if (sources.size() < count) {
            warnings.add("only " + sources.size() + " of " + count + " sources could be located");
        }
        // The front end warns of an array that is ambiguous for every source. A tone in a wide band is not foreseen.
        if (layout.wideband()
                && sources.stream().anyMatch(source -> !source.aliasesDeg().isEmpty())) {
            warnings.add(Aliases.WARNING);
        }
        return warnings;
    }
}
