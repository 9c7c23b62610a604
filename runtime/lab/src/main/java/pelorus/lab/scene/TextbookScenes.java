package pelorus.lab.scene;

import static pelorus.lab.scene.OpenScenes.FAR_M;
import static pelorus.lab.scene.OpenScenes.RATE_HZ;
import static pelorus.lab.scene.OpenScenes.SPEED_M_PER_S;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import pelorus.api.space.Vector3;
import pelorus.simulator.field.Curves;
import pelorus.simulator.field.SensorArray;
import pelorus.simulator.field.SensorErrors;
import pelorus.simulator.field.SoundField;
import pelorus.simulator.random.SeededRandom;

/**
 * Draws steady plane waves in white noise, as a textbook or a test on a bench has them. Here the paper's evidence holds, down
 * to close pairs. Among the open scenes such ones are too few to learn that from, and these cost little.
 */
final class TextbookScenes {
    private static final double LOW_HZ = 300;
    private static final double HIGH_HZ = 7000;

    private final SeededRandom random;
    private final SoundField field;
    private final List<TrueSource> sources = new ArrayList<>();

    private TextbookScenes(SeededRandom random, boolean line) {
        this.random = random;
        List<Vector3> shape = line
                ? ArrayShapes.line(random, random.oneOf(3, 4, 4, 4, 5, 5, 6, 6, 8, 8, 8, 12, 16, 24, 32), 1)
                : ArrayShapes.other(random);
        List<Vector3> placesM = ArrayShapes.scaled(shape, random.logUniform(0.025, 0.07));
        SensorArray array = SensorArray.place(random, placesM, Vector3.ZERO, SensorArray.UNTURNED, 1, 0);
        int samples = 1 << (shape.size() <= 8 && random.chance(0.3) ? 15 : 13);
        field = new SoundField(array, RATE_HZ, SPEED_M_PER_S, samples);
    }

    static DrawnScene draw(SeededRandom random, boolean line) {
        return new TextbookScenes(random, line).fill();
    }

    private DrawnScene fill() {
        int sensors = field.array.sensors();
        double snrDb = random.uniform(0, 40);
        double rangeDb = Math.min(snrDb, random.oneOf(0, 0, 6, 20, 30));
        boolean tones = random.chance(0.2);
        boolean white = tones || random.chance(0.5);
        double lowHz = random.logUniform(100, 2000);
        double highHz = white ? HIGH_HZ : Math.max(LOW_HZ, lowHz) * random.logUniform(2, 15);
        int order = random.integer(2, 8);
        DoubleUnaryOperator band = white ? hz -> 1 : Curves.band(lowHz, order, highHz, order);
        int count = Math.min(sensors - 1, random.index(0.03, 0.32, 0.4, 0.2, 0.05));
        for (Vector3 direction : drawDirections(count, Math.min(highHz, HIGH_HZ))) {
            float[] tone = new float[field.length];
            double toneHz = tones ? SourceSignal.tone(random, LOW_HZ, HIGH_HZ, RATE_HZ, tone) : 0;
            float[] spectrum = tones ? field.spectrum(tone) : field.filter(field.noise(random), band);
            double db = sources.isEmpty() ? 0 : -random.uniform(0, rangeDb);
            field.level(spectrum, LOW_HZ, HIGH_HZ, SeededRandom.amplitude(db));
            // One source that moves slowly looks much like a close pair.
            double radPerS = sensors <= 16 && random.chance(0.08) ? random.sign() * random.logUniform(0.05, 0.3) : 0;
            IntFunction<Vector3> way = sample -> OpenScenes.turned(direction, radPerS * sample / RATE_HZ);
            if (radPerS == 0) {
                field.addDirect(spectrum, direction.times(FAR_M), 0, hz -> 1, SensorErrors.none(sensors));
            } else {
                field.addMoving(spectrum, sample -> way.apply(sample).times(FAR_M));
            }
            sources.add(new TrueSource(way, new double[0], 0, toneHz, FAR_M));
        }
        if (random.chance(0.4)) {
            field.distort(SensorErrors.draw(
                    random,
                    sensors,
                    random.uniform(0, 1.5),
                    random.sometimes(0.6, 0.12),
                    random.sometimes(0.6, 0.2),
                    0));
        }
        double noiseDb = OpenScenes.noiseDb(sensors, HIGH_HZ - LOW_HZ, snrDb);
        field.addSensorNoise(random, SeededRandom.amplitude(noiseDb), 0, null, 0);
        return new DrawnScene(SceneFamily.TEXTBOOK, field, field.length, sources);
    }

    /** In half of the scenes the second source is close to the first, by the beam at the top of their band. */
    private List<Vector3> drawDirections(int count, double topHz) {
        List<Vector3> directions = new ArrayList<>();
        double beamwidth = Math.min(0.3, 2 * SPEED_M_PER_S / (HIGH_HZ * field.array.spanM())) * HIGH_HZ / topHz;
        boolean close = random.chance(0.5);
        for (int tries = 0; tries < 200 && directions.size() < count; tries++) {
            boolean paired = close && directions.size() == 1;
            double azimuthDeg = paired
                    ? directions.get(0).azimuthDeg() + Math.toDegrees(beamwidth * random.logUniform(0.18, 1.5))
                    : random.uniform(0, 360);
            Vector3 direction = Vector3.towards(azimuthDeg, 0);
            double least = beamwidth * (paired ? 0.18 : 0.7);
            if (directions.stream()
                    .allMatch(other -> ArrayShapes.visibleDistance(field.array.axes(), direction, other) > least)) {
                directions.add(direction);
            }
        }
        return directions;
    }
}
