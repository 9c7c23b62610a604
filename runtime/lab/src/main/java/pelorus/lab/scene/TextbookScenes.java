package pelorus.lab.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import pelorus.api.space.Vector3;
import pelorus.simulator.field.SensorArray;
import pelorus.simulator.field.SensorErrors;
import pelorus.simulator.field.SoundField;
import pelorus.simulator.random.SeededRandom;

/**
 * Draws steady plane waves in white noise, as a textbook or a test on a bench has them. Here the paper's evidence holds, down
 * to close pairs. Among the open scenes such ones are too few to learn that from, and these cost little.
 */
final class TextbookScenes {
    private static final double RATE_HZ = 16000;
    private static final double SPEED_M_PER_S = 343;
    private static final double LOW_HZ = 300;
    private static final double HIGH_HZ = 7000;
    private static final double FAR_M = 1e5;
    private static final int SAMPLES = 1 << 13;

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
        field = new SoundField(array, RATE_HZ, SPEED_M_PER_S, SAMPLES);
    }

    static DrawnScene draw(SeededRandom random, boolean line) {
        return new TextbookScenes(random, line).fill();
    }

    private DrawnScene fill() {
        int sensors = field.array.sensors();
        double snrDb = random.uniform(0, 40);
        double rangeDb = Math.min(snrDb, random.oneOf(0, 0, 6, 20));
        boolean tones = random.chance(0.2);
        DoubleUnaryOperator band = random.chance(0.6) ? hz -> 1 : slopes();
        for (Vector3 direction : drawDirections(Math.min(sensors - 1, random.index(0.03, 0.32, 0.4, 0.2, 0.05)))) {
            double toneHz = tones ? Math.rint(random.logUniform(350, 6900) / RATE_HZ * SAMPLES) * RATE_HZ / SAMPLES : 0;
            float[] spectrum = tones ? tone(toneHz) : field.filter(field.noise(random), band);
            field.level(spectrum, LOW_HZ, HIGH_HZ, SeededRandom.amplitude(-random.uniform(0, rangeDb)));
            field.addDirect(spectrum, direction.times(FAR_M), 0, hz -> 1, SensorErrors.none(sensors));
            sources.add(new TrueSource(sample -> direction, new double[0], 0, toneHz, FAR_M));
        }
        if (random.chance(0.4)) {
            field.distort(SensorErrors.draw(random, sensors, random.uniform(0, 1.5), random.uniform(0, 0.12), 0, 0));
        }
        double noiseDb = 10 * Math.log10(sensors * RATE_HZ / 2 / (HIGH_HZ - LOW_HZ)) - snrDb;
        field.addSensorNoise(random, SeededRandom.amplitude(noiseDb), 0, null, 0);
        return new DrawnScene(SceneFamily.TEXTBOOK, field, SAMPLES, sources);
    }

    /** A band whose edges fall as those of an ordinary filter do. */
    private DoubleUnaryOperator slopes() {
        double lowHz = random.logUniform(100, 2000);
        double highHz = Math.max(LOW_HZ, lowHz) * random.logUniform(2, 15);
        double order = random.integer(2, 8);
        return hz -> 1 / ((1 + Math.pow(lowHz / (hz + 1), order)) * (1 + Math.pow(hz / highHz, order)));
    }

    private float[] tone(double hz) {
        float[] spectrum = new float[SAMPLES];
        double rad = random.uniform(0, 2 * Math.PI);
        int at = 2 * (int) Math.round(hz / RATE_HZ * SAMPLES);
        spectrum[at] = (float) Math.cos(rad);
        spectrum[at + 1] = (float) Math.sin(rad);
        return spectrum;
    }

    /** In half of the scenes the second source is close to the first. */
    private List<Vector3> drawDirections(int count) {
        List<Vector3> directions = new ArrayList<>();
        double beamwidth = Math.min(0.3, 2 * SPEED_M_PER_S / (HIGH_HZ * field.array.spanM()));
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
