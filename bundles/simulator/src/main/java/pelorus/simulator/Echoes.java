package pelorus.simulator;

import java.util.List;
import pelorus.api.space.Vector3;
import pelorus.simulator.field.Arrivals;
import pelorus.simulator.field.ImpulseResponses;
import pelorus.simulator.field.Room;
import pelorus.simulator.field.SensorArray;
import pelorus.simulator.field.SensorErrors;
import pelorus.simulator.field.SoundField;
import pelorus.simulator.random.SeededRandom;

/**
 * All that a {@link SoundScene}'s array hears beside the direct sound: single reflections, a room that grows with its
 * reverberation time, and noise from all around. The echoes of a moving source are those of the middle of its way.
 */
final class Echoes {
    private static final double FIRST_REFLECTION_S = 0.003;
    private static final double LAST_REFLECTION_S = 0.06;

    /** A living room, and its reverberation time. */
    private static final Vector3 SIZE_M = new Vector3(5.5, 4.5, 2.7);

    private static final double USUAL_S = 0.4;

    private final SoundScene scene;
    private final Surroundings around;
    private final long seed;
    private final Vector3 size;
    private final SensorArray array;
    private final SensorErrors leads;

    Echoes(SoundScene scene, long seed, double[] leadSamples) {
        this.scene = scene;
        this.seed = seed;
        around = scene.surroundings();
        size = SIZE_M.times(Math.sqrt(Math.max(around.reverberationS() / USUAL_S, 1)));
        Vector3 centre = new Vector3(0.47 * size.x(), (isLine() ? 0.2 : 0.52) * size.y(), 1.2);
        array = SensorArray.place(new SeededRandom(seed), scene.format().pointsM(), centre, SensorArray.UNTURNED, 1, 0);
        leads = SensorErrors.leading(leadSamples);
    }

    /** For how long a sound is heard after it has passed the array. */
    static double lengthS(SoundScene scene) {
        double reverberationS = scene.surroundings().reverberationS();
        return reverberationS > 0 ? reverberationS + 0.25 : scene.errors().echoes() > 0 ? LAST_REFLECTION_S : 0;
    }

    private boolean isLine() {
        return !scene.format().positionsM().isEmpty();
    }

    /** Interleaved samples for the waves' histories, which have this length. Their start has wrapped round. */
    float[] of(List<Wavefront> waves, int length, long block) {
        SoundField field = new SoundField(array, scene.format().rateHz(), scene.speedMPerS(), length);
        for (Wavefront wave : waves) {
            field.addEchoes(field.spectrum(wave.history.clone()), responses(wave.index, field));
        }
        double rms = SeededRandom.amplitude(Emitter.USUAL_POWER_DB + around.diffuseDb());
        if (rms > 0) {
            SeededRandom random =
                    new SeededRandom(Seeds.NOISE.of(seed, 1 + block).nextLong());
            field.addDiffuse(random, field.filter(field.noise(random), hz -> rms), Arrivals.EVEN);
        }
        field.distort(leads);
        return field.render(length);
    }

    /** They are drawn again for each block, so that the memory does not grow with the number of sources. */
    private ImpulseResponses responses(int source, SoundField field) {
        SeededRandom random = new SeededRandom(Seeds.ECHOES.of(seed, source).nextLong());
        ImpulseResponses responses = field.silence();
        if (around.reverberationS() > 0) {
            Emitter emitter = scene.emitters().get(source);
            Vector3 direction = Vector3.towards((emitter.fromDeg() + emitter.toDeg()) / 2, emitter.elevationDeg());
            Vector3 place = array.at(direction, (isLine() ? 0.4 : 0.25) * size.x());
            new Room(new SeededRandom(seed), size, around.reverberationS())
                    .addEchoes(random, place, direction.times(-1), 0, array.centre(), responses);
            responses.scale(SeededRandom.amplitude(-around.directDb()) / Math.sqrt(responses.energy()));
        }
        ArrayErrors errors = scene.errors();
        for (int echo = 0; echo < errors.echoes(); echo++) {
            responses.addPlaneWave(
                    Arrivals.EVEN.draw(random),
                    random.uniform(FIRST_REFLECTION_S, LAST_REFLECTION_S),
                    SeededRandom.amplitude(errors.echoDb()) / Math.sqrt(errors.echoes()));
        }
        return responses;
    }
}
