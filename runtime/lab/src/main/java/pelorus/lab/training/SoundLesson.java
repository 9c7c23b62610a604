package pelorus.lab.training;

import java.util.List;
import java.util.stream.IntStream;
import pelorus.estimator.sound.CandidateRanking;
import pelorus.estimator.sound.Measurements;
import pelorus.lab.room.SceneFamily;

/**
 * One window of a simulated scene, as the analysis measured it, with the truth.
 *
 * @param count how many sources sound in the latest frame, found or not
 * @param rows one for each candidate; their targets are those of {@link CandidateRanking}
 * @param bearings for each source that was found
 */
record SoundLesson(SceneFamily family, Span span, int count, List<Row> rows, List<Located> bearings)
        implements Measurements {
    @Override
    public int candidates() {
        return rows.size();
    }

    @Override
    public float[] features(int candidate) {
        return rows.get(candidate).features();
    }

    @Override
    public float[] relation(int candidate, int other) {
        return rows.get(candidate).relations()[other];
    }

    /** The count, with each faint source that the first network takes for one. */
    int countAs(CandidateRanking ranking) {
        return count
                + (int) IntStream.range(0, ranking.size())
                        .filter(rank -> Float.isNaN(target(ranking, rank))
                                && ranking.logOdds(rank, CandidateRanking.SOURCE) > 0)
                        .count();
    }

    /** 1 if the candidate of a rank is a source, 0 if not, and NaN if it is a faint one. */
    float target(CandidateRanking ranking, int rank) {
        return rows.get(ranking.candidate(rank)).targets()[CandidateRanking.SOURCE];
    }

    /** What the window is of its scene. */
    enum Span {
        RECORD,
        FRAME,
        HISTORY
    }

    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared, and there are too many to box.
    record Row(float[] features, float[][] relations, float[] targets) {}

    /** The misses are those of the bearings' cosines, and the scatters their standard errors from noise alone. */
    @SuppressWarnings("ArrayRecordComponent")
    record Located(float[] features, double[] misses, double[] scatters) {}
}
