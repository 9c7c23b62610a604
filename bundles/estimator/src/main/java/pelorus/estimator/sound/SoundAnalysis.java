package pelorus.estimator.sound;

import java.util.List;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.WidebandSpectra;
import pelorus.estimator.judge.FeatureRow;

/**
 * The physics of {@code auto} for sound: it proposes candidate directions and measures them, and locates those that are
 * chosen. The estimator and the training both see a scene through it. For one thread.
 */
public final class SoundAnalysis implements Measurements {
    /** Raise it with any change to what is measured, so that weights fitted to the old measures are refused. */
    public static final int FEATURE_VERSION = 3;

    public static final int SEARCHES = 4;

    /** Each search gives a source a bearing. The wave search gives two more: in the latest frame, and with no echoes. */
    public static final int BEARINGS = SEARCHES + 2;
    /** A candidate's features begin with so many that describe the whole window. */
    static final int WINDOW_FEATURES = 26 + RoomSignatures.FEATURES;

    /** A source sounds in a frame that has this share of its usual power. */
    private static final double SOUNDING = 0.03;

    private static final int WAVES = 3;
    static final int SUMMARY_FEATURES = 2 * SEARCHES + BeamSignals.SUMMARY_FEATURES;
    static final int RELATION_FEATURES =
            Candidates.RELATION_FEATURES + BeamSignals.RELATION_FEATURES + SUMMARY_FEATURES;
    static final int FEATURES = WINDOW_FEATURES
            + SUMMARY_FEATURES
            + Candidates.FEATURES
            + BeamSignals.FEATURES
            + GreedySearch.features(VoteSearch.MEASURES)
            + 2 * GreedySearch.features(CoherenceSearch.MEASURES)
            + GreedySearch.features(WaveSearch.MEASURES);
    private static final int BEARING_FEATURES = FEATURES + WaveSearch.MEASURES + 4 * BEARINGS + 3;
    /** Echoes and sources outside the sector take directions too, and a low limit on the count must not hide them. */
    private static final int FEWEST_DIRECTIONS = 12;

    private static final int SPARE_CANDIDATES = 2;

    final Window window;
    final WaveSearch waves;
    final LagScan pattern;

    private final Coherences coherences;
    private final Votes votes;
    private final VoteSearch voteSearch;
    private final CoherenceSearch onsetSearch;
    private final CoherenceSearch evenSearch;
    private final List<GreedySearch> searches;
    private final Candidates candidates;
    private final BeamSignals signals;
    private final RoomSignatures signatures;
    private final FeatureRow windowRow = new FeatureRow(WINDOW_FEATURES);
    private final FeatureRow relation = new FeatureRow(RELATION_FEATURES);
    private final FeatureRow[] summaries;
    private final FeatureRow[] rows;
    private final FeatureRow[] bearingRows;
    private final double[] logBayesFactors;
    private final double[] starts;
    private final double[] arrayErrors;
    private final double[] levels;
    private final boolean[] stopped;
    private final double[][] bearings;
    private final double[][] errors;
    private int searchedWaves;
    private double frameLogBayesFactor;

    public SoundAnalysis(Layout layout, int maxSources, double historyS) {
        int depth = depth(layout, maxSources);
        window = new Window(layout, historyS);
        LagScan scan = new LagScan(layout, window, -LagScan.REACH);
        pattern = new LagScan(layout, window, 0);
        Beamformer former = new Beamformer(window, depth + SPARE_CANDIDATES, layout.sensors());
        coherences = new Coherences(layout, window);
        votes = new Votes(layout, window, coherences);
        voteSearch = new VoteSearch(window, votes, depth);
        onsetSearch = new CoherenceSearch(layout, window, coherences.onsets, scan, depth);
        evenSearch = new CoherenceSearch(layout, window, coherences.even, scan, depth);
        waves = new WaveSearch(layout, window, former, scan, Math.min(depth, layout.sensors() - 1));
        searches = List.of(voteSearch, onsetSearch, evenSearch, waves);
        candidates = new Candidates(searches, pattern, depth);
        signals = new BeamSignals(window, former, depth + SPARE_CANDIDATES, layout.sensors());
        signatures = new RoomSignatures(window, layout.sensors());
        summaries = FeatureRow.array(depth + SPARE_CANDIDATES, SUMMARY_FEATURES);
        rows = FeatureRow.array(depth + SPARE_CANDIDATES, FEATURES);
        bearingRows = FeatureRow.array(depth, BEARING_FEATURES);
        logBayesFactors = new double[depth];
        arrayErrors = new double[depth];
        levels = new double[depth];
        stopped = new boolean[depth];
        starts = new double[depth];
        bearings = new double[depth][BEARINGS];
        errors = new double[depth][BEARINGS];
    }

    private static int depth(Layout layout, int maxSources) {
        int wanted = Math.min(layout.sensors() - 1, Math.max(FEWEST_DIRECTIONS, maxSources + SPARE_CANDIDATES));
        return Math.max(GreedySearch.USUAL_DEPTH + 1, wanted);
    }

    static int mostCandidates(Layout layout, int maxSources) {
        return depth(layout, maxSources) + SPARE_CANDIDATES;
    }

    static long memoryBytes(Layout layout, int maxSources, double historyS) {
        int depth = depth(layout, maxSources);
        int lags = Aperture.mostLags(layout);
        int segments = SegmentHistory.capacity(layout, historyS);
        long vectors = Beamformer.vectors(depth + SPARE_CANDIDATES, layout.sensors())
                + WaveFit.vectors(Math.min(depth, layout.sensors() - 1), layout.sensors())
                + 2 * CoherenceSearch.vectors(depth, lags)
                + RoomSignatures.vectors(layout.sensors())
                + 4L * lags
                + segments / 2
                + 16;
        return Window.memoryBytes(layout, historyS)
                + BinVector.bytes(vectors, layout.bands())
                + 2 * LagScan.memoryBytes(layout)
                + Votes.memoryBytes(layout, segments)
                + BinVector.bytes(depth / 2 + 4, Votes.capacity(layout, segments))
                + BeamSignals.memoryBytes(depth + SPARE_CANDIDATES, layout.sensors(), layout.bands(), segments)
                + BinVector.bytes(2L * depth + SPARE_CANDIDATES, BEARING_FEATURES);
    }

    /** Takes in a frame, and tells whether it can be searched. Only one that follows the last keeps the history. */
    public boolean append(WidebandSpectra spectra, boolean follows) {
        boolean changed = window.aperture.update(spectra);
        if (window.aperture.spanS() <= 0) {
            return false;
        }
        if (changed) {
            votes.prepare();
            onsetSearch.prepare();
            evenSearch.prepare();
        }
        window.history.append(spectra, follows && !changed);
        return true;
    }

    public boolean hasHistory() {
        return window.history.latestFrame() > 0;
    }

    /** Finds and measures at least so many candidates in the last frame that was appended, or in the whole history. */
    public void search(WidebandSpectra spectra, boolean withHistory, int fewest) {
        window.open(spectra, withHistory);
        waves.search(fewest, window.sensors() - 1);
        waves.copyLogBayesFactors(logBayesFactors);
        searchedWaves = waves.count;
        frameLogBayesFactor = withHistory ? frameLogBayesFactor : logBayesFactors[0];
        // Where the waves leave only noise, the other searches have no more to find either.
        int depth = logBayesFactors[waves.count - 1] > 0 ? starts.length : waves.count;
        coherences.update();
        votes.collect();
        voteSearch.search(0, depth);
        onsetSearch.begin();
        onsetSearch.search(0, depth);
        evenSearch.begin();
        evenSearch.search(0, depth);
        pattern.evaluatePattern(window.weights.values);
        candidates.gather(Math.min(rows.length, Math.max(waves.count, GreedySearch.USUAL_DEPTH) + SPARE_CANDIDATES));
        signals.listen(candidates.cosines, candidates.count);
        describeWindow();
        for (int k = 0; k < candidates.count; k++) {
            signals.addSummary(k, summaries[k].clear());
            for (int search = 0; search < SEARCHES; search++) {
                searches.get(search).addSummary(candidates.member(k, search), summaries[k]);
            }
            FeatureRow row = rows[k].clear().add(windowRow).add(summaries[k]);
            candidates.addFeatures(k, window.beamwidth(), row);
            signals.addFeatures(k, candidates.cosines, row);
            for (int search = 0; search < SEARCHES; search++) {
                searches.get(search).addFeatures(candidates.member(k, search), row);
                searches.get(search).addProfile(candidates.cosines[k], window.beamwidth(), row);
            }
        }
    }

    private void describeWindow() {
        FeatureRow row = windowRow.clear();
        row.addLog(window.sensors());
        row.addLog(window.beamwidth());
        row.addLog(window.weights.occupiedBins());
        row.addLog(window.segments());
        row.addLog(window.snapshots());
        row.addLog(window.redundancy());
        row.add(window.tilt());
        row.add(window.history.gainTilt());
        row.add((double) window.latestFrame() / window.segments());
        double latest = 0;
        for (int segment = window.latestFrame(); segment < window.segments(); segment++) {
            latest += window.level(segment);
        }
        row.addLog(latest * window.segments() / (window.segments() - window.latestFrame()) + 1e-3);
        row.addLog(1 + Math.min(searchedWaves, significantWaves(0)));
        row.add(significantWaves(0) > searchedWaves);
        row.addCompressed(logBayesFactors[0]);
        row.addCompressed(logBayesFactors[searchedWaves - 1]);
        row.addLog(window.weights.mean(waves.waves.noise));
        signatures.addFeatures(row);
        voteSearch.addVoteFeatures(row);
        onsetSearch.addResidualFeatures(row);
        evenSearch.addResidualFeatures(row);
    }

    /** How many waves stand out of noise by a log Bayes factor; any number, if the search ended before they did. */
    int significantWaves(double threshold) {
        int count = searchedWaves;
        while (count > 0 && !(logBayesFactors[count - 1] > threshold)) {
            count--;
        }
        return count == searchedWaves ? Integer.MAX_VALUE : count;
    }

    @Override
    public int candidates() {
        return candidates.count;
    }

    @Override
    public float[] features(int candidate) {
        return rows[candidate].values();
    }

    @Override
    public float[] relation(int candidate, int other) {
        candidates.addRelation(candidate, other, window.beamwidth(), relation.clear());
        signals.addRelation(candidate, other, relation);
        return relation.add(summaries[other]).values();
    }

    /** A candidate's direction by one of the searches, or by the others if it missed it. */
    public double cosine(int candidate, int search) {
        return candidates.cosine(candidate, search, window.beamwidth());
    }

    /** Whether a candidate only repeats one of those chosen, as the surplus directions of the votes do. */
    boolean repeats(int candidate, int[] chosen, int count) {
        return candidates.member(candidate, WAVES) < 0 && candidates.isNear(candidate, chosen, count);
    }

    /** The most sources that {@link #locate} takes. */
    public int mostSources() {
        return Math.min(starts.length, window.sensors() - 1);
    }

    /** Fits the chosen candidates again without their rivals. It leaves the waves fitted to the latest frame. */
    public void locate(WidebandSpectra spectra, int[] chosen, int count) {
        for (int search = 0; search < SEARCHES && count > 0; search++) {
            for (int source = 0; source < count; source++) {
                starts[source] = cosine(chosen[source], search);
            }
            if (search == WAVES) {
                waves.refit(starts, count);
                keep(waves, SEARCHES + 1, count);
            }
            int most = search == WAVES ? Math.min(significantWaves(0), window.sensors() - 1) : starts.length;
            searches.get(search).refit(starts, candidates.addClutter(search, starts, count, most));
            keep(searches.get(search), search, count);
        }
        for (int source = 0; source < count; source++) {
            bearingRows[source].clear().add(rows[chosen[source]]);
            waves.measure(source, bearingRows[source]);
            arrayErrors[source] = waves.arrayError(source);
            levels[source] = level(source);
        }
        boolean again = window.latestFrame() > 0;
        if (again) {
            window.open(spectra, false);
        }
        if (again || count == 0) {
            waves.refit(waves.cosines, count == 0 ? 0 : waves.count);
        }
        keep(waves, SEARCHES, count);
        for (int source = 0; source < count; source++) {
            describeBearings(source, count, bearingRows[source]);
            stopped[source] = again && level(source) < SOUNDING * levels[source];
        }
    }

    /** A wave's energy in a mean segment of the window. */
    private double level(int wave) {
        double sum = 0;
        for (int bin = 0; bin < window.bins(); bin++) {
            sum += waves.waves.energy(wave, bin);
        }
        return sum / window.segments();
    }

    /** Whether a located source was heard in the history, and has left nothing but noise in the latest frame. */
    boolean hasStopped(int source, double threshold) {
        return stopped[source] && !(frameLogBayesFactor > threshold);
    }

    private void keep(GreedySearch search, int bearing, int count) {
        for (int source = 0; source < count; source++) {
            bearings[source][bearing] = search.cosines[source];
            double error = search.error(source);
            errors[source][bearing] = error < 1 ? Math.max(error, Window.ROUNDING) : 1;
        }
    }

    private void describeBearings(int source, int count, FeatureRow row) {
        row.addLog(count);
        row.add(Math.abs(bearings[source][WAVES]));
        double arrayError = arrayErrors[source] < 1 ? arrayErrors[source] : 1;
        row.addRatio(arrayError);
        for (int bearing = 0; bearing < BEARINGS; bearing++) {
            double nearest = 2;
            double spread = 0;
            for (int other = 0; other < BEARINGS; other++) {
                double gap = Math.abs(bearings[source][other] - bearings[source][bearing]);
                nearest = other == bearing || gap == 0 ? nearest : Math.min(nearest, gap);
                spread += gap;
            }
            row.addLog(errors[source][bearing] / Math.hypot(errors[source][bearing], arrayError));
            errors[source][bearing] = Math.hypot(errors[source][bearing], arrayError);
            row.addLog(errors[source][bearing]);
            row.addCompressed(nearest / errors[source][bearing]);
            row.addCompressed(spread / errors[source][bearing]);
        }
    }

    public float[] bearingFeatures(int source) {
        return bearingRows[source].values();
    }

    /** The cosines of a located source's {@link #BEARINGS}. */
    public double[] bearings(int source) {
        return bearings[source];
    }

    /** Their standard errors from the scatter of the evidence over bins and sensors, which knows nothing of echoes. */
    public double[] scatters(int source) {
        return errors[source];
    }
}
