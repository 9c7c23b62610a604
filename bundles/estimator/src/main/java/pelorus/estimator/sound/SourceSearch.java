package pelorus.estimator.sound;

import org.jspecify.annotations.Nullable;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.WidebandSpectra;

/** Runs the two searches, joins what they find, and strikes out the echoes. */
final class SourceSearch {
    /** A talker or a loudspeaker is about 3° wide, and moves: closer directions are one source. In cosine. */
    private static final double SOURCE_WIDTH = 0.055;
    /** The log likelihood that the votes must lend a wave to show that it is no mere echo. */
    private static final double LEAST_SUPPORT = 1.5;

    private final Frame frame;
    private final SoundSettings settings;
    private final int points;
    private final SteadySearch steady;
    private final OnsetVotes votes;
    private final VoteMixture mixture;
    private final EchoTest echoes;
    private final Candidates joined;
    private @Nullable PatchBeams beams;
    private int beamsVersion;

    SourceSearch(Frame frame, Layout layout, SoundSettings settings, SteadySearch steady) {
        this.frame = frame;
        this.settings = settings;
        this.steady = steady;
        points = PatchBeams.pointsFor(Aperture.spanS(layout) * frame.levels().topHz());
        votes = new OnsetVotes(frame, points);
        int capacity = layout.bands() / PatchBeams.PATCH_BINS * OnsetVotes.VOTES_PER_BAND;
        mixture = new VoteMixture(votes, capacity, points, settings.maxWaves());
        echoes = new EchoTest(
                frame, layout.sensors(), Math.min(EchoTest.MOST_COMPARED, settings.maxWaves()), layout.snapshots());
        joined = new Candidates(3 * settings.maxWaves() + 2);
    }

    /** The candidates of the frame, the likeliest first. */
    Candidates search(WidebandSpectra spectra) {
        int most = Math.min(settings.maxWaves(), frame.sensors() - 1);
        Candidates waves = steady.search(spectra);
        votes.collect(spectra, patchBeams());
        Candidates voted = mixture.fit(most, settings.threshold());
        boolean room = steady.reverberance() > 0;
        mergeTwins(waves);
        joined.clear();
        for (int index = 0; index < voted.size(); index++) {
            addVoted(voted.get(index), waves, room);
        }
        boolean alone = joined.sources() == 0;
        for (int index = 0; index < waves.size(); index++) {
            Candidate wave = waves.get(index);
            // In a room, the echoes of speech fill the covariance; only its onsets tell which waves are direct.
            boolean doubtful = room
                    && wave.fluctuating
                    && !(alone && index == 0)
                    && mixture.supportFor(wave.cosine) < LEAST_SUPPORT;
            if (joined.nearest(wave.cosine, room && wave.fluctuating ? reach() : resolution()) < 0) {
                joined.add(
                        wave.cosine,
                        wave.error,
                        doubtful ? Math.min(wave.logOdds, -settings.threshold() / 2) : wave.logOdds);
            }
        }
        joined.sort();
        int compared = Math.min(joined.sources(), Math.min(EchoTest.MOST_COMPARED, most));
        if (compared > 1) {
            echoes.apply(spectra, joined, compared, room || waves.sources() == 0);
            joined.sort();
        }
        return joined;
    }

    private PatchBeams patchBeams() {
        if (beams == null || beamsVersion != frame.aperture().version()) {
            beams = new PatchBeams(frame, points);
            beamsVersion = frame.aperture().version();
        }
        return beams;
    }

    private double resolution() {
        return Math.max(SOURCE_WIDTH, frame.beamwidth() / 4);
    }

    /** How far a room's echoes can put a wave from the onsets of its source. */
    private double reach() {
        return Math.max(2.5 * SOURCE_WIDTH, frame.beamwidth() / 2);
    }

    private void mergeTwins(Candidates waves) {
        for (int index = waves.size() - 1; index > 0; index--) {
            Candidate wave = waves.get(index);
            for (int other = 0; other < index; other++) {
                Candidate twin = waves.get(other);
                double gap = wave.cosine - twin.cosine;
                if (Math.abs(gap) < resolution()) {
                    if (wave.isSource()) {
                        double share = wave.logOdds / (wave.logOdds + Math.max(0, twin.logOdds));
                        double error = Math.max(
                                Math.min(twin.error, wave.error), Math.abs(gap) * Math.sqrt(share * (1 - share)) / 2);
                        twin.set(twin.cosine + share * gap, error, Math.max(twin.logOdds, wave.logOdds));
                    }
                    waves.remove(index);
                    break;
                }
            }
        }
    }

    /** Adds what the votes found, and takes from the waves the one that is the same source. */
    private void addVoted(Candidate voted, Candidates waves, boolean room) {
        if (joined.nearest(voted.cosine, resolution()) >= 0) {
            return;
        }
        int nearest = waves.nearest(voted.cosine, reach());
        if (nearest < 0) {
            joined.add(voted.cosine, voted.error, voted.logOdds).fluctuating = true;
            return;
        }
        Candidate wave = waves.get(nearest);
        if (!voted.isSource() && wave.isSource() && mixture.supportFor(voted.cosine) < LEAST_SUPPORT) {
            return;
        }
        boolean disagree = Math.abs(wave.cosine - voted.cosine) > 2 * voted.error;
        boolean byVotes = voted.isSource() && (!wave.isSource() || (wave.fluctuating && (room || disagree)));
        Candidate placed = byVotes ? voted : wave;
        joined.add(placed.cosine, placed.error, Math.max(wave.logOdds, voted.logOdds)).fluctuating =
                wave.fluctuating || !wave.isSource();
        waves.remove(nearest);
    }
}
