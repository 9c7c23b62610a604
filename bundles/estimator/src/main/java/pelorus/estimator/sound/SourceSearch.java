package pelorus.estimator.sound;

import org.jspecify.annotations.Nullable;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.WidebandSpectra;
import pelorus.estimator.array.AngleScan;

/** Runs the two searches, joins what they find, and strikes out the echoes. */
final class SourceSearch {
    /** A room's echoes can put a wave this far from the onsets of its source, in cosine, or half a beamwidth. */
    private static final double ECHO_REACH = 0.14;
    /** The log likelihood that the votes must lend a wave to show that it is no mere echo. */
    private static final double LEAST_SUPPORT = 1.5;

    private final SoundFrame frame;
    private final SoundSettings settings;
    private final int points;
    private final SteadySearch steady;
    private final OnsetVotes votes;
    private final VoteMixture mixture;
    private final EchoTest echoes;
    private final SoundCandidates joined;
    private @Nullable PatchBeams beams;
    private int beamsVersion;

    SourceSearch(SoundFrame frame, Layout layout, SoundSettings settings, SteadySearch steady) {
        this.frame = frame;
        this.settings = settings;
        this.steady = steady;
        points = PatchBeams.pointsFor(AngleScan.spanWavelengths(layout));
        votes = new OnsetVotes(frame, points);
        int capacity = layout.bands() / PatchBeams.PATCH_BINS * OnsetVotes.VOTES_PER_BAND;
        mixture = new VoteMixture(votes, capacity, points, settings.maxWaves());
        echoes = new EchoTest(
                frame, layout.sensors(), Math.min(EchoTest.MOST_COMPARED, settings.maxWaves()), layout.snapshots());
        joined = new SoundCandidates(settings.maxCandidates());
    }

    /** The candidates of the frame, the likeliest first. */
    SoundCandidates search(WidebandSpectra spectra) {
        int most = settings.maxWaves(frame.sensors());
        SoundCandidates waves = steady.search(spectra);
        votes.collect(spectra, patchBeams());
        SoundCandidates voted = mixture.fit(most, settings.threshold());
        boolean room = steady.reverberance() > 0;

        joined.clear();
        for (int index = 0; index < voted.size(); index++) {
            addVoted(voted.get(index), waves, room);
        }
        boolean alone = joined.sources() == 0;
        for (int index = 0; index < waves.size(); index++) {
            SoundCandidate wave = waves.get(index);
            // In a room, the echoes of speech fill the covariance; only its onsets tell which waves are direct.
            boolean doubtful = room
                    && wave.fluctuating
                    && !(alone && index == 0)
                    && mixture.supportFor(wave.cosine) < LEAST_SUPPORT;
            if (joined.nearest(wave.cosine, room && wave.fluctuating ? reach() : frame.resolution()) < 0) {
                joined.add(
                        wave.cosine,
                        wave.error,
                        doubtful ? Math.min(wave.logOdds, -settings.threshold() / 2) : wave.logOdds);
            }
        }
        joined.sort();
        int compared = Math.min(joined.sources(), Math.min(EchoTest.MOST_COMPARED, most));
        if (compared > 1) {
            echoes.apply(spectra, joined, compared, steady.reverberance() > 0.5 || voted.sources() > 0);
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

    private double reach() {
        return Math.max(ECHO_REACH, frame.beamwidth() / 2);
    }

    /** Adds what the votes found, and takes from the waves the one that is the same source. */
    private void addVoted(SoundCandidate voted, SoundCandidates waves, boolean room) {
        if (joined.nearest(voted.cosine, frame.resolution()) >= 0) {
            return;
        }
        int nearest = waves.nearest(voted.cosine, reach());
        if (nearest < 0) {
            joined.add(voted.cosine, voted.error, voted.logOdds).fluctuating = true;
            return;
        }
        SoundCandidate wave = waves.get(nearest);
        if (!voted.isSource() && wave.isSource() && mixture.supportFor(voted.cosine) < LEAST_SUPPORT) {
            return;
        }
        boolean disagree = Math.abs(wave.cosine - voted.cosine) > 2 * voted.error;
        boolean byVotes = voted.isSource() && (!wave.isSource() || (wave.fluctuating && (room || disagree)));
        SoundCandidate placed = byVotes ? voted : wave;
        joined.add(placed.cosine, placed.error, Math.max(wave.logOdds, voted.logOdds)).fluctuating =
                wave.fluctuating || !wave.isSource();
        waves.remove(nearest);
    }
}
