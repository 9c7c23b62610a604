package pelorus.lab.room;

import java.util.Arrays;
import java.util.List;
import pelorus.api.BadInputException;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.Vector3;
import pelorus.lab.random.SeededRandom;
import pelorus.simulator.Emitter;
import pelorus.simulator.Flaws;
import pelorus.simulator.Playback;
import pelorus.simulator.Scene;
import pelorus.simulator.SoundScene;

/**
 * A {@link SoundScene} in a room, which grows with its reverberation time. The echoes of a moving source are those of
 * the middle of its way.
 *
 * @param reverberationS the time in which the echoes fall by 60 dB; 0 for none
 * @param directDb each source's direct sound against all its echoes
 * @param diffuseDb noise from all around, against a source of the usual power; negative infinity for none
 */
public record ReverberantScene(SoundScene sound, double reverberationS, double directDb, double diffuseDb)
        implements Scene {
    /** The whole recording is held in memory. */
    private static final long MOST_VALUES = 1 << 24;
    /** A living room, and its reverberation time. */
    private static final Vector3 SIZE_M = new Vector3(5.5, 4.5, 2.7);

    private static final double USUAL_S = 0.4;

    public ReverberantScene {
        if (paddedLength(sound, reverberationS) * sound.format().channels() > MOST_VALUES) {
            throw new BadInputException("A room is simulated in memory, and this one is too much for that."
                    + " Give a shorter --duration, fewer --sensors or a lower --rate.");
        }
    }

    /** With room for the last echoes, which would else wrap round to the start. */
    private static long paddedLength(SoundScene sound, double reverberationS) {
        StreamFormat format = sound.format();
        return 2
                * Long.highestOneBit(
                        format.lengthSamples().orElseThrow() + (long) ((reverberationS + 0.25) * format.rateHz()));
    }

    @Override
    public StreamFormat format() {
        return sound.format();
    }

    @Override
    public Flaws flaws(long seed) {
        return sound.flaws(seed);
    }

    @Override
    public SampleSource play(long seed) {
        float[] samples = sound.samples(seed);
        List<Flaws.Channel> channels = flaws(seed).channels();
        float[] added = field(seed).render(samples.length / channels.size());
        for (int at = 0; at < samples.length; at++) {
            samples[at] += (float) channels.get(at % channels.size()).gain() * added[at];
        }
        return new Playback(format(), block -> samples);
    }

    private SoundField field(long seed) {
        SeededRandom random = new SeededRandom(seed);
        Vector3 size = SIZE_M.times(Math.sqrt(Math.max(reverberationS / USUAL_S, 1)));
        Vector3 centre = new Vector3(0.47 * size.x(), (format().positionsM().isEmpty() ? 0.52 : 0.2) * size.y(), 1.2);
        SensorArray array = SensorArray.place(random, format().pointsM(), centre, SensorArray.UNTURNED, 1, 0);
        SoundField field =
                new SoundField(array, format().rateHz(), sound.speedMPerS(), (int) paddedLength(sound, reverberationS));
        if (reverberationS > 0) {
            Room room = new Room(random, size, reverberationS);
            SoundScene dry = new SoundScene()
                    .positionsM(0)
                    .rateHz(format().rateHz())
                    .durationS(format().lengthSamples().orElseThrow() / format().rateHz());
            sound.emitters().forEach(dry::add);
            for (int k = 0; k < sound.emitters().size(); k++) {
                Emitter emitter = sound.emitters().get(k);
                Vector3 place = array.at(
                        Vector3.towards((emitter.fromDeg() + emitter.toDeg()) / 2, emitter.elevationDeg()),
                        (format().positionsM().isEmpty() ? 0.25 : 0.4) * size.x());
                ImpulseResponses echoes = field.silence();
                room.addEchoes(random, place, centre.minus(place).unit(), 0, centre, echoes);
                double gain = SeededRandom.amplitude(-directDb) / Math.sqrt(echoes.energy());
                float[] signal = Arrays.copyOf(dry.samplesOf(k, seed), field.length);
                field.addEchoes(field.filter(field.spectrum(signal), hz -> gain), echoes);
            }
        }
        float[] noise =
                field.filter(field.noise(random), hz -> SeededRandom.amplitude(Emitter.USUAL_POWER_DB + diffuseDb));
        field.addDiffuse(random, noise, Arrivals.EVEN);
        return field;
    }
}
