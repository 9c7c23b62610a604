package pelorus.estimator.sound;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.api.spectra.WidebandSpectra;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.array.EstimateWarnings;
import pelorus.estimator.fit.Bands;
import pelorus.estimator.fit.Refiner;
import pelorus.estimator.fit.WaveFit;
import pelorus.estimator.fit.WaveLevels;
import pelorus.estimator.network.FeatureTable;
import pelorus.estimator.search.AutoOptions;
import pelorus.estimator.search.Candidates;
import pelorus.estimator.search.DirectionMaps;
import pelorus.estimator.search.Source;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.PlainKernel;

/**
 * The maps of a wide band. {@link PlaneWaves} and the fit see the latest frame alone, so history never delays them.
 * {@link OwnSignals}, {@link CoherenceMap} and {@link Votes} see a window of the last few seconds. For one thread.
 */
public final class SoundMaps implements DirectionMaps {
    /** In a room more steps would only follow the echoes. */
    private static final int MOST_STEPS = 5;

    /** A step of fewer standard errors than this is taken on trust, and is the last. */
    private static final double SHORTEST_STEP = 5;

    /** The cosine of the angle within which two azimuths are alike. */
    private static final double SAME_AZIMUTH = 0.9;

    /** Two like sources scatter by half their gap. From this share of the gap on, a drift explains half that variance. */
    private static final double LEAST_DRIFT = 0.35;

    private final Aperture aperture;
    private final CellScan scan;
    private final Cells cells;
    private final FrameLevels levels;

    /** The search fits its waves in the cells of the maps. The levels are measured in narrower ones. */
    private final CellBands wide;

    private final CellBands narrow;
    private final PlaneWaves plane;
    private final WhiteNoise white;
    private final SegmentWindow window;
    private final Shortlist shortlist;
    private final SourceSpectra sourceSpectra;
    private final WaveFit fit;
    private final Refiner refiner;
    private final float[][] waveSums;
    private final double[][] voted;
    private final BinVector phases;
    private final Bursts bursts;
    private final EchoCheck echoes;

    /** The fit's directions after each number of sources, and how many of them it had room for. */
    private final double[][][] fits;

    private final int[] fitCounts;
    private final List<double[]> accepted = new ArrayList<>();
    private @Nullable WidebandSpectra frame;
    private boolean heard;

    /** The highest {@link Votes#trend} among the accepted sources. */
    private double trend;

    public SoundMaps(Layout layout, AutoOptions options, Aperture aperture, VoteWeights weights, Kernel kernel) {
        this.aperture = aperture;
        cells = Cells.ofLevels(layout);
        int maxSources = options.maxSources(aperture.sensors(), true);
        scan = CellScan.plan(Cells.ofMaps(layout), aperture, kernel).tabulate();
        levels = new FrameLevels(cells, aperture.sensors());
        wide = new CellBands(scan.cells, levels);
        narrow = new CellBands(cells, levels);
        Deflation deflation = new Deflation(scan);
        plane = new PlaneWaves(scan, deflation, options.falseAlarmRate());
        white = new WhiteNoise(cells, aperture.sensors());
        window = new SegmentWindow(scan, deflation, weights, maxSources);
        shortlist = new Shortlist(
                scan, window.votes, List.of(window.coherences.map, plane.waves.map, window.own.waves.map));
        sourceSpectra = new SourceSpectra(cells, levels);
        fit = new WaveFit(aperture, cells.count(), options.maxWaves(aperture.sensors()));
        refiner = new Refiner(fit, MOST_STEPS, SHORTEST_STEP);
        waveSums = scan.newSums();
        voted = new double[maxSources][waveSums.length];
        phases = new BinVector(waveSums.length);
        bursts = new Bursts(Math.max(layout.snapshots(), 2 * SegmentWindow.SEGMENTS));
        echoes = new EchoCheck(scan, plane);
        fits = new double[maxSources + 1][fit.capacity()][3];
        fitCounts = new int[maxSources + 1];
    }

    public static int bands(Layout layout) {
        return Cells.ofLevels(layout).count();
    }

    public static long memoryBytes(Layout layout, AutoOptions options) {
        Cells cells = Cells.ofLevels(layout);
        Aperture aperture = Aperture.of(layout);
        CellScan scan = CellScan.plan(Cells.ofMaps(layout), aperture, new PlainKernel());
        int maxSources = options.maxSources(layout.sensors(), true);
        return scan.memoryBytes()
                + FrameLevels.memoryBytes(cells, layout.sensors())
                + Bands.memoryBytes(scan.cells.count() + cells.count() + 2, layout.sensors())
                + ComplexMatrix.memoryBytes(layout.sensors(), layout.sensors() + 1)
                + SegmentWindow.memoryBytes(scan, maxSources)
                + WaveFit.memoryBytes(aperture, cells.count(), options.maxWaves(layout.sensors()))
                + EchoCheck.memoryBytes(scan)
                + maxSources * (48L * maxSources + 8L * cells.count())
                + 16L * Math.max(layout.snapshots(), 2 * SegmentWindow.SEGMENTS);
    }

    @Override
    public Aperture aperture() {
        return aperture;
    }

    @Override
    public double precision() {
        return scan.precision;
    }

    @Override
    public double gridStep(int parameter) {
        return parameter == 0 ? scan.precision : scan.ringStep;
    }

    @Override
    public WaveFit fit() {
        return fit;
    }

    @Override
    public boolean begin(Spectra spectra, boolean follows) {
        float kept = follows && frame != null
                ? (float) Math.exp(-(spectra.snapshotCount() + 1.0) / SegmentWindow.SEGMENTS)
                : 0;
        frame = levels.measure(spectra, kept) ? (WidebandSpectra) spectra : null;
        if (frame == null) {
            return false;
        }
        accepted.clear();
        trend = 0;
        window.begin(frame, levels, kept);
        heard = plane.begin(spectra, levels, kept);
        narrow.sum(spectra);
        if (heard) {
            window.add(frame, levels);
        } else {
            window.skip(frame);
        }
        return true;
    }

    @Override
    public void propose(Candidates candidates) {
        describeFrame(candidates.scene());
        if (!heard && !candidates.isForced()) {
            return;
        }
        if (accepted.isEmpty()) {
            wide.sum(Objects.requireNonNull(frame));
            white.measure(narrow.bands);
            window.coherences.begin();
            window.own.begin();
            window.votes.begin();
        }
        white.addSceneFeatures(candidates.scene());
        window.coherences.addSceneFeatures(candidates.scene());
        window.signatures.addSceneFeatures(candidates.scene());
        window.own.waves.addSceneFeatures(candidates.scene());
        window.votes.addSceneFeatures(candidates.scene());
        int picked = shortlist.pick(candidates.wanted());
        for (int index = 0; index < picked; index++) {
            int point = shortlist.point(index);
            FeatureTable row = candidates.add(point, scan.grid.direction(point), plane.logEvidence(point));
            describePlace(scan.grid.direction(point), row);
            plane.waves.addFeatures(point, row);
            window.own.waves.addFeatures(point, row);
            window.coherences.addFeatures(point, row);
            shortlist.addFeatures(point, row);
        }
    }

    private void describeFrame(FeatureTable table) {
        table.addLog("sensors", scan.sensors.length)
                .addLog("spare", Math.max(0.5, scan.sensors.length - accepted.size()))
                .addLog("span", scan.aperture.span())
                .add("flat", aperture.dimensions() > 1)
                .add("solid", aperture.dimensions() > 2)
                .addLog("cells", scan.cells.count())
                .add("lowestFrequency", scan.cells.binFrequency(0))
                .addLog("snapshots", plane.snapshots())
                .addLog("gainScatter", levels.gainScatter() + 0.02)
                .add("trend", trend)
                .addLog("tonality", levels.tonality())
                .addCompressed("margin", plane.margin());
        for (int count = 0; count < 4; count++) {
            table.add("", "acceptedOver", count, accepted.size() > count ? 1 : 0);
        }
        window.levels.addSceneFeatures(table);
        plane.waves.addSceneFeatures(table);
    }

    /** Echoes lie between a source and broadside, or at its mirror image. */
    private void describePlace(double[] direction, FeatureTable row) {
        double nearest = 2;
        double inward = 0;
        double outward = 0;
        double mirrored = 0;
        double radius = aperture.radius(direction);
        for (int index = 0; index < accepted.size(); index++) {
            double[] source = accepted.get(index);
            nearest = Math.min(nearest, aperture.distance(direction, source));
            double own = aperture.radius(source);
            double cosine = (direction[0] * source[0] + (aperture.dimensions() > 1 ? direction[1] * source[1] : 0))
                    / (radius * own + 1e-3);
            inward = Math.max(inward, cosine > SAME_AZIMUTH && radius < own ? Math.min(1, 3 * own) : 0);
            outward = Math.max(outward, cosine > SAME_AZIMUTH && radius > own ? 1 : 0);
            mirrored = Math.max(mirrored, -cosine / (1 + Math.abs(radius - own) / scan.precision));
        }
        row.addLog("nearest", nearest / scan.precision + 0.5)
                .add("inward", inward)
                .add("outward", outward)
                .add("mirrored", mirrored)
                .add("radius", radius)
                .add("height", aperture.height(direction));
    }

    @Override
    public void accept(int id, Source source) {
        int before = accepted.size();
        accepted.add(source.proposed);
        fitCounts[before + 1] = fitCounts[before];
        WaveFit.copy(fits[before], fits[before + 1], fitCounts[before]);
        if (fitCounts[before] == before && before < fit.capacity()) {
            System.arraycopy(source.proposed, 0, fits[before + 1][before], 0, 3);
            if (fit.place(wide.bands, fits[before + 1], before + 1)) {
                refiner.refineDirections();
                WaveFit.copy(fit.directions(), fits[before + 1], ++fitCounts[before + 1]);
            }
        }
        plane.remove(fits[before + 1], fitCounts[before + 1]);
        window.own.accept(source.proposed);
        scan.sumWave(source.proposed, phases, waveSums);
        window.coherences.accept(waveSums);
        window.votes.accept(waveSums);
        trend = Math.max(trend, window.votes.trend(source.proposed));
    }

    @Override
    public void settle(List<Source> sources) {
        int count = sources.size();
        fit.assign(narrow.bands, fits[count], fitCounts[count]);
        for (int index = 0; index < count; index++) {
            sources.get(index).wave = fitCounts[count] == count ? index : -1;
        }
    }

    @Override
    public void describe(List<Source> sources, WaveLevels waveLevels, List<String> warnings) {
        divideByVotes(sources, waveLevels);
        echoes.leaveOutCopies(sources, Objects.requireNonNull(frame), fit);
        for (int index = 0; index < sources.size(); index++) {
            boolean electrical =
                    sourceSpectra.describe(sources.get(index), Objects.requireNonNull(frame), fit, aperture);
            EstimateWarnings.addIf(electrical, EstimateWarnings.ELECTRICAL, warnings);
            for (int earlier = 0; earlier < index; earlier++) {
                if (isOneMoving(sources.get(earlier), sources.get(index))) {
                    sources.get(index).partOf = earlier;
                }
            }
            if (window.levels.isImpulsive()) {
                bursts.clear();
                scan.sumWave(sources.get(index).proposed, phases, waveSums);
                window.votes.trace(waveSums, bursts);
                EstimateWarnings.addIf(bursts.isEcho(), EstimateWarnings.ECHO, warnings);
            }
        }
    }

    /** Two steady sources would be heard all through the frame. Sound that passes from one to its neighbour has moved. */
    private boolean isOneMoving(Source one, Source other) {
        double gap = aperture.distance(one.fitted, other.fitted);
        return window.levels.isSteady()
                && gap < Votes.FARTHEST_MOVE
                && window.votes.drift(one.fitted) > LEAST_DRIFT * gap;
    }

    /** Where the fit cannot tell the sources apart, each gets the share of a cell's power that its votes have there. */
    private void divideByVotes(List<Source> sources, WaveLevels waveLevels) {
        boolean everywhere = fit.count() < sources.size();
        for (int index = 0; index < sources.size() && (everywhere || waveLevels.isUnresolved(0)); index++) {
            scan.sumWave(sources.get(index).proposed, phases, waveSums);
            window.votes.sumExplained(waveSums, voted[index]);
        }
        for (int cell = 0; cell < cells.count() && (everywhere || waveLevels.isUnresolved(cell)); cell++) {
            int voting = cells.first(cell) / scan.cells.width;
            double votes = 0;
            double power = everywhere ? narrow.bands.meanSquare(cell) : 0;
            for (int index = 0; index < sources.size(); index++) {
                votes += voted[index][voting];
                power += everywhere ? 0 : sources.get(index).powers[cell];
            }
            for (int index = 0; index < sources.size() && votes > 0; index++) {
                Source source = sources.get(index);
                double share = power * voted[index][voting] / votes;
                source.power += share - (everywhere ? 0 : source.powers[cell]);
                source.powers[cell] = share;
            }
        }
    }
}
