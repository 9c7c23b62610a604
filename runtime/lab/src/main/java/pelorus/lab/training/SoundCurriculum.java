package pelorus.lab.training;

import static pelorus.lab.room.SceneFamily.OPEN;
import static pelorus.lab.room.SceneFamily.PULSES;
import static pelorus.lab.room.SceneFamily.ROOM;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import pelorus.estimator.judge.Network;
import pelorus.estimator.judge.Weights;
import pelorus.estimator.sound.BearingMixer;
import pelorus.estimator.sound.CandidateRanking;
import pelorus.estimator.sound.SoundAnalysis;
import pelorus.lab.room.SceneFamily;

/** Trains the model for sound, ultrasound and ground waves. */
public final class SoundCurriculum implements Curriculum {
    private static final SceneFamily[] MIX = {ROOM, OPEN, ROOM, OPEN, PULSES, ROOM, OPEN, ROOM, OPEN};
    private static final Trainer CANDIDATES = new Trainer(List.of(64, 32), 4, 14, 0.15, 0.05);
    private static final Trainer COUNTS = new Trainer(List.of(24), 3, 15, 0.1, 0.3);
    private static final Trainer BOUNDS = new Trainer(List.of(48, 24), 2, 25, 0.1, 0.1);
    private static final Trainer ERRORS = new Trainer(List.of(12), 2, 20, 0.1, 0.1);
    private static final int KEPT_BACK_ONE_IN = 4;
    private static final int SCENES_PER_EXAM_SCENE = 40;

    @Override
    public String name() {
        return "sound";
    }

    @Override
    public int defaultScenes() {
        return 24_000;
    }

    @Override
    public Weights train(long seed, int scenes, Consumer<String> report) {
        Weights weights = fit(
                IntStream.range(0, scenes)
                        .parallel()
                        .mapToObj(scene -> measure(seed, scene))
                        .toList(),
                seed);
        examine(weights, seed, scenes / SCENES_PER_EXAM_SCENE).lines().forEach(report);
        return weights;
    }

    /** Its scenes come before the first that training draws. */
    static SoundExam examine(Weights weights, long seed, int scenes) {
        SoundExam exam = new SoundExam(weights);
        for (int scene = 0; scene < scenes; scene++) {
            exam.add(MIX[scene % MIX.length], (seed << 32) - 1 - scene);
        }
        return exam;
    }

    static List<SoundLesson> measure(long seed, int scene) {
        return SoundLessons.of(MIX[scene % MIX.length], (seed << 32) + scene);
    }

    /** A network is surer of the scenes that it was fitted to than of new ones, so one that follows it takes others. */
    static Weights fit(List<List<SoundLesson>> scenes, long seed) {
        List<SoundLesson> most = part(scenes, false);
        List<SoundLesson> others = part(scenes, true);
        Network candidates = fitCandidates(most, seed);
        Network bounds = fitBounds(most, seed);
        return new Weights(
                SoundAnalysis.FEATURE_VERSION,
                List.of(candidates, fitCounts(others, candidates, seed), bounds, fitErrors(others, bounds, seed)));
    }

    private static List<SoundLesson> part(List<List<SoundLesson>> scenes, boolean keptBack) {
        return IntStream.range(0, scenes.size())
                .filter(scene -> (scene % KEPT_BACK_ONE_IN == 0) == keptBack)
                .boxed()
                .flatMap(scene -> scenes.get(scene).stream())
                .toList();
    }

    private static Network fitCandidates(List<SoundLesson> lessons, long seed) {
        Examples examples = new Examples();
        for (SoundLesson lesson : lessons) {
            CandidateRanking ranking = new CandidateRanking(lesson, lesson.candidates());
            for (int k = 0; k < lesson.candidates(); k++) {
                examples.add(ranking.candidateFeatures(k), lesson.rows().get(k).targets());
            }
        }
        return CANDIDATES.fit(examples, CandidateRanking.OUTPUTS, Loss.LOGISTIC, seed);
    }

    private static Network fitCounts(List<SoundLesson> lessons, Network candidates, long seed) {
        Examples examples = new Examples();
        for (SoundLesson lesson : lessons) {
            CandidateRanking ranking = new CandidateRanking(lesson, lesson.candidates());
            ranking.rank(candidates);
            int truth = lesson.countAs(ranking);
            for (int count = 0; count <= Math.min(truth, lesson.candidates()); count++) {
                examples.add(ranking.countFeatures(count), truth > count ? 1 : 0);
            }
        }
        return COUNTS.fit(examples, 1, Loss.LOGISTIC, seed);
    }

    private static Network fitBounds(List<SoundLesson> lessons, long seed) {
        Examples examples = new Examples();
        float[] targets = new float[SoundAnalysis.BEARINGS];
        for (SoundLesson lesson : lessons) {
            for (SoundLesson.Located source : lesson.bearings()) {
                for (int bearing = 0; bearing < targets.length; bearing++) {
                    targets[bearing] = (float) (source.misses()[bearing] / source.scatters()[bearing]);
                }
                examples.add(source.features(), targets);
            }
        }
        return BOUNDS.fit(examples, targets.length, Loss.BOUND_95, seed);
    }

    private static Network fitErrors(List<SoundLesson> lessons, Network bounds, long seed) {
        Examples examples = new Examples();
        BearingMixer mixer = new BearingMixer(bounds);
        for (SoundLesson lesson : lessons) {
            for (SoundLesson.Located source : lesson.bearings()) {
                double miss = mixer.mix(source.features(), source.misses(), source.scatters());
                examples.add(mixer.errorFeatures(), (float) (miss / mixer.leastBound()));
            }
        }
        return ERRORS.fit(examples, 1, Loss.BOUND_95, seed);
    }
}
