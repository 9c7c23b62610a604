package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.estimator.judge.Network;
import pelorus.estimator.judge.Weights;

/** The four fitted networks: which candidates are sources, how many there are, where each is, and how surely. */
public final class SoundJudge {
    private final Network candidateNetwork;
    private final Network countNetwork;
    private final BearingMixer mixer;
    private final Network errorNetwork;
    private final CandidateRanking ranking;
    private final double[] posterior;

    /** The cosine of a source, and the standard error of that. */
    public record Direction(double cosine, double error) {}

    public SoundJudge(Weights weights, Measurements window, int mostCandidates) {
        candidateNetwork = weights.networks().get(0);
        countNetwork = weights.networks().get(1);
        mixer = new BearingMixer(weights.networks().get(2));
        errorNetwork = weights.networks().get(3);
        ranking = new CandidateRanking(window, mostCandidates);
        posterior = new double[mostCandidates + 2];
    }

    public static Weights shipped() {
        return Weights.shipped("sound.weights", SoundAnalysis.FEATURE_VERSION);
    }

    public CandidateRanking ranking() {
        return ranking;
    }

    /** Ranks the candidates, and gives the probability of each count, up to one more than there are candidates. */
    public double[] count() {
        ranking.rank(candidateNetwork);
        int candidates = ranking.size();
        Arrays.fill(posterior, 0);
        double atLeast = 1;
        for (int count = 0; count <= candidates; count++) {
            double more = Network.logistic(countNetwork.apply(ranking.countFeatures(count))[0]);
            posterior[count] = atLeast * (1 - more);
            atLeast *= more;
        }
        posterior[candidates + 1] = atLeast;
        return posterior;
    }

    public static int likeliest(double[] posterior) {
        int likeliest = 0;
        for (int count = 1; count < posterior.length; count++) {
            likeliest = posterior[count] > posterior[likeliest] ? count : likeliest;
        }
        return likeliest;
    }

    public Direction direction(float[] features, double[] cosines, double[] scatters) {
        double cosine = mixer.mix(features, cosines, scatters);
        return new Direction(cosine, mixer.leastBound() * Math.exp(errorNetwork.apply(mixer.errorFeatures())[0]) / 2);
    }
}
