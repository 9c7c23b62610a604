package pelorus.estimator.sound;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import pelorus.simulator.ArrayErrors;
import pelorus.simulator.Emitter;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;

/** Seeded runs of simulated scenes on one array, in frames of 0.25 s. */
final class Trials {
    static final double FRAME_S = 0.25;

    private final Line line;
    private final Listener listener;
    private final SplittableRandom random;

    Trials(Line line, long seed, String... keysAndValues) {
        this.line = line;
        listener = new Listener(line, FRAME_S, keysAndValues);
        random = new SplittableRandom(seed);
    }

    Tally of(int frames, UnaryOperator<Scene> scene, double... anglesDeg) {
        Tally tally = new Tally();
        for (int frame = 0; frame < frames; frame++) {
            tally.add(
                    listener.hear(scene.apply(new Scene(line, FRAME_S, random)).samples()), anglesDeg);
        }
        return tally;
    }

    /** From {@code fewest} to {@code most} sources of white noise, at random angles and one SNR drawn from a range. */
    Tally random(int frames, int fewest, int most, double lowDb, double highDb, boolean withErrors) {
        Tally tally = new Tally();
        for (int frame = 0; frame < frames; frame++) {
            Scene scene = new Scene(line, FRAME_S, random).errors(withErrors ? 1 : 0, withErrors ? 5 : 0);
            double[] anglesDeg = apart(random.nextInt(fewest, most + 1));
            double snrDb = random.nextDouble(lowDb, highDb);
            for (double angleDeg : anglesDeg) {
                scene.hiss(angleDeg, snrDb);
            }
            tally.add(listener.hear(scene.samples()), anglesDeg);
        }
        return tally;
    }

    /** Talkers from the product's simulator, each scene heard as one frame of 2 s. */
    Tally talkers(int scenes, int count, double snrDb, ArrayErrors errors) {
        Listener patient = new Listener(line, 2);
        Tally tally = new Tally();
        for (int index = 0; index < scenes; index++) {
            double[] anglesDeg = apart(count);
            SoundScene scene = soundScene(2, snrDb).errors(errors);
            for (double angleDeg : anglesDeg) {
                scene.add(Emitter.at(angleDeg, Sound.SPEECH));
            }
            tally.add(patient.hear(scene.samples(random.nextLong())), anglesDeg);
        }
        return tally;
    }

    /** Plays a scene of the product's simulator frame by frame. */
    Tally played(double seconds, double snrDb, ArrayErrors errors, Emitter... emitters) {
        SoundScene scene = soundScene(seconds, snrDb).errors(errors);
        for (Emitter emitter : emitters) {
            scene.add(emitter);
        }
        float[] samples = scene.samples(random.nextLong());
        int length = (int) (FRAME_S * line.rateHz());
        Tally tally = new Tally();
        for (int frame = 0; frame < seconds / FRAME_S; frame++) {
            tally.add(listener.hearNext(samples, frame * length, length), scene.trueAnglesDeg((frame + 0.5) * FRAME_S));
        }
        return tally;
    }

    private SoundScene soundScene(double seconds, double snrDb) {
        double[] positionsM =
                line.positionsM().stream().mapToDouble(Double::doubleValue).toArray();
        return new SoundScene()
                .positionsM(positionsM)
                .rateHz(line.rateHz())
                .durationS(seconds)
                .snrDb(snrDb);
    }

    /** Angles from 20° to 160°, at least 20° apart. */
    private double[] apart(int count) {
        double[] anglesDeg =
                random.doubles(count, 20, 160 - 20 * (count - 1)).sorted().toArray();
        for (int index = 0; index < count; index++) {
            anglesDeg[index] += 20 * index;
        }
        return anglesDeg;
    }
}
