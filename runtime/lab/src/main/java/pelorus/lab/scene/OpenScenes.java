package pelorus.lab.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import pelorus.api.space.ArrayAxes;
import pelorus.api.space.Vector3;
import pelorus.simulator.field.Arrivals;
import pelorus.simulator.field.Curves;
import pelorus.simulator.field.ImpulseResponses;
import pelorus.simulator.field.SensorArray;
import pelorus.simulator.field.SensorErrors;
import pelorus.simulator.field.SoundField;
import pelorus.simulator.random.SeededRandom;

/** Draws a scene in the open or under water: few echoes or none, any SNR, close pairs, tones and large arrays. */
final class OpenScenes {
    static final double RATE_HZ = 16000;
    static final double SPEED_M_PER_S = 343;
    static final double FAR_M = 1e5;
    private static final int CLICKS = SourceSignal.ALL.indexOf(SourceSignal.CLICKS);
    private static final int TONE = SourceSignal.ALL.size();

    /** Those of {@link SourceSignal}, and then a tone. */
    private static final double[] SIGNAL_WEIGHTS = {0.27, 0.34, 0.12, 0.03, 0.09, 0.05, 0.1};

    private final SeededRandom random;
    private final SensorArray array;
    private final SoundField field;
    private final boolean ideal;
    private final boolean moving;

    /** A wrong speed or spacing turns bearings and leaves no trace, so the truth is what the array is shown. */
    private final double stretch;

    private final boolean banded;
    private final double lowHz;
    private final double highHz;
    private final List<TrueSource> sources = new ArrayList<>();

    private OpenScenes(SeededRandom random, boolean line) {
        this.random = random;
        int sensors = random.chance(0.94)
                ? random.oneOf(2, 2, 3, 4, 4, 4, 5, 5, 6, 6, 6, 7, 8, 8, 8, 10, 12, 16)
                : random.oneOf(16, 20, 24, 24, 32, 32, random.integer(33, 64));
        List<Vector3> shape = line ? ArrayShapes.line(random, sensors, 1) : ArrayShapes.other(random);
        ideal = random.chance(0.4);
        moving = random.chance(0.22);
        banded = random.chance(shape.size() > 32 ? 0.8 : 0.2);
        highHz = banded ? random.uniform(1200, 7000) : 7000;
        lowHz = banded ? Math.max(100, highHz - random.logUniform(500, shape.size() > 32 ? 1500 : 5000)) : 300;
        double spacingM = random.logUniform(0.018, shape.size() < 6 ? 0.22 : 0.12) * 7000 / highHz;
        spacingM = Math.min(spacingM, (line ? 2.5 : 0.6) / Vector3.span(shape));
        stretch = ideal || random.chance(0.5) ? 1 : 1 + random.normal(line ? 0.008 : 0.03);
        array = SensorArray.place(
                random,
                ArrayShapes.scaled(shape, spacingM),
                Vector3.ZERO,
                SensorArray.UNTURNED,
                stretch,
                ideal || random.chance(0.5) ? 0 : random.uniform(0, 0.03) * spacingM);
        int length = 1 << (shape.size() > 16 ? 13 : moving ? 15 : random.oneOf(14, 14, 15));
        field = new SoundField(array, RATE_HZ, SPEED_M_PER_S, length);
    }

    static DrawnScene draw(SeededRandom random, boolean line) {
        return new OpenScenes(random, line).fill();
    }

    private DrawnScene fill() {
        int sensors = array.sensors();

        double snrDb = random.chance(0.22) ? random.uniform(-10, 5) : random.uniform(0, random.chance(0.2) ? 130 : 50);
        int usualSignal = random.index(SIGNAL_WEIGHTS);
        int wanted = sensors > 7 && random.chance(0.07)
                ? random.integer(5, 10)
                : usualSignal == 0
                        ? random.index(0.08, 0.25, 0.25, 0.24, 0.18)
                        : random.index(0.17, 0.33, 0.29, 0.15, 0.06);
        boolean echoing = random.chance(usualSignal == CLICKS ? 0.7 : 0.25);
        boolean hasNearSource = !moving && sensors <= 16 && usualSignal != TONE && random.chance(0.15);
        // A source on the device itself is mostly far louder than the others.
        double rangeDb = hasNearSource ? 22 : random.oneOf(0, 0, 0, 6, 10, 22, 22, ideal ? 32 : 22);
        rangeDb = Math.min(rangeDb, Math.max(0, snrDb));
        int most = usualSignal == 0 && snrDb > 10 ? sensors + 1 : random.chance(0.25) ? sensors : sensors - 1;
        most = usualSignal == CLICKS ? Math.min(most, random.oneOf(1, 1, 2)) : most;
        for (Vector3 direction : drawDirections(Math.min(wanted, most))) {
            int signal = random.chance(hasNearSource ? 0.5 : 0.8) ? usualSignal : random.index(SIGNAL_WEIGHTS);
            add(
                    signal,
                    direction,
                    sources.isEmpty() ? 0 : -random.uniform(0, rangeDb),
                    echoing,
                    hasNearSource && sources.isEmpty());
        }
        double noiseDb = noiseDb(sensors, highHz - lowHz, snrDb);
        addBackground(noiseDb, rangeDb);
        if (ideal) {
            field.addSensorNoise(random, SeededRandom.amplitude(noiseDb), 0, null, 0);
        } else {
            field.distort(Ambience.errors(random, sensors, random.uniform(0.1, 1)));
            if (!array.isLine() && random.chance(0.15)) {
                Ambience.addCommonMode(random, field, random.uniform(-20, 3) - rangeDb);
            }
            Ambience.record(random, field, noiseDb, !banded && usualSignal != TONE);
        }
        DrawnScene take = new DrawnScene(SceneFamily.OPEN, field, field.length, sources);
        boolean miswired = sources.size() == 1 && sensors > 3 && snrDb > 10 && random.chance(0.12);
        take = miswired ? take.miswire(random) : take;
        return banded ? take.band(lowHz, highHz) : take;
    }

    /** The level of white noise that leaves a source of 0 dB an SNR within a band, after the array's gain. */
    static double noiseDb(int sensors, double bandHz, double snrDb) {
        return 10 * Math.log10(sensors * RATE_HZ / 2 / bandHz) - snrDb;
    }

    /** Outdoors, wind and traffic may be as loud as the sources. */
    private void addBackground(double noiseDb, double rangeDb) {
        if (random.chance(sources.isEmpty() ? 0.45 : 0.3)) {
            double db = sources.isEmpty() || random.chance(0.5)
                    ? Math.min(noiseDb + random.uniform(-8, 25), sources.isEmpty() ? 99 : -rangeDb)
                    : random.uniform(-10, 6) - rangeDb;
            Ambience.addDiffuse(random, field, db);
            if (random.chance(0.3)) {
                Ambience.addPatch(random, field, db + random.uniform(-12, sources.isEmpty() ? 0 : -3));
            }
        }
        if (random.chance(0.1)) {
            Ambience.addRain(
                    random,
                    field,
                    sources.isEmpty() ? noiseDb + random.uniform(0, 40) : random.uniform(-20, 10) - rangeDb);
        }
    }

    /** Now and then the second source is within about a beamwidth of the first, and more often on a large array. */
    private List<Vector3> drawDirections(int count) {
        List<Vector3> directions = new ArrayList<>();
        ArrayAxes axes = array.axes();
        boolean line = axes.dimensions() == 1;
        double beamwidth = Math.min(0.3, SPEED_M_PER_S / ((lowHz + highHz) / 2 * array.spanM()));
        boolean anywhere = random.chance(line ? 0.5 : 0.3);
        for (int tries = 0; tries < 200 && directions.size() < count; tries++) {
            Vector3 direction = anywhere
                    ? Arrivals.EVEN.draw(random)
                    : Vector3.towards(random.uniform(0, 360), line || random.chance(0.4) ? 0 : random.normal(15));
            if (directions.size() == 1 && tries == 1 && random.chance(array.sensors() > 12 ? 1.0 / 3 : 1.0 / 12)) {
                Vector3 first = directions.get(0);
                Vector3 close = turned(first, beamwidth * random.logUniform(0.25, 1.2));
                directions.add(ArrayShapes.visibleDistance(axes, first, close) > 0.2 * beamwidth ? close : direction);
            } else if (directions.stream()
                    .allMatch(other -> ArrayShapes.visibleDistance(axes, direction, other)
                            > Math.min(line ? 0.1 : 0.2, beamwidth))) {
                directions.add(direction);
            }
        }
        return directions;
    }

    /** About the vertical. */
    static Vector3 turned(Vector3 direction, double rad) {
        return Vector3.towards(direction.azimuthDeg() + Math.toDegrees(rad), direction.elevationDeg());
    }

    private void add(int kind, Vector3 direction, double db, boolean echoing, boolean near) {
        float[] signal = new float[field.length];
        double toneHz = kind == TONE ? SourceSignal.tone(random, lowHz, highHz, RATE_HZ, signal) : 0;
        if (kind != TONE) {
            SourceSignal.ALL.get(kind).write(random, RATE_HZ, signal);
        }
        int start = random.chance(0.08) ? random.integer(0, field.length / 2) : 0;
        int end = random.chance(0.15) ? random.integer(field.length / 2, field.length) : field.length;
        double[] energies = TrueSource.gate(signal, start, end);
        float[] spectrum = field.spectrum(signal);
        if (kind != TONE && random.chance(0.5)) {
            field.filter(spectrum, Curves.colour(random, RATE_HZ, random.uniform(0, 6), random.uniform(-6, 2)));
        }
        if (kind == SourceSignal.ALL.indexOf(SourceSignal.NOISE) && random.chance(0.2)) {
            double fromHz = random.uniform(lowHz / 2, (lowHz + highHz) / 2);
            field.filter(spectrum, Curves.band(fromHz, Math.max(fromHz, lowHz) * random.uniform(1.5, 5)));
        }
        field.level(spectrum, lowHz, highHz, SeededRandom.amplitude(db));

        double distanceM = near
                ? array.near(random, direction).length()
                : ideal || random.chance(0.5) ? FAR_M : array.spanM() * random.logUniform(2.5, 50);
        // From a walker to a car that passes close by.
        double radPerS = moving && random.chance(0.7)
                ? random.sign() * (random.chance(0.5) ? random.logUniform(0.05, 1) : random.uniform(0.5, 2.8))
                : 0;
        IntFunction<Vector3> way = sample -> turned(direction, radPerS * sample / RATE_HZ);
        if (radPerS != 0) {
            field.addMoving(spectrum, sample -> way.apply(sample).times(distanceM));
        } else {
            field.addDirect(spectrum, direction.times(distanceM), 0, hz -> 1, ownErrors());
        }
        if (echoing && kind != TONE && Math.abs(radPerS) < 0.3) {
            addEchoes(spectrum, direction, kind == CLICKS ? 0.7 : 0.25);
        }
        double shown = array.isLine() ? stretch : 1;
        sources.add(new TrueSource(
                sample -> way.apply(sample).times(shown), energies, 0, toneHz, distanceM / array.spanM()));
    }

    private SensorErrors ownErrors() {
        return ideal || random.chance(0.6)
                ? SensorErrors.none(array.sensors())
                : SensorErrors.draw(random, array.sensors(), 0.3, 0, 0, random.logUniform(0.01, 0.2))
                        .falling(array.isLine() && random.chance(0.3) ? random.uniform(-20, 20) : 0, false);
    }

    /** The ground or the surface, and walls. A far wall's echo is later and weaker. */
    private void addEchoes(float[] spectrum, Vector3 direction, double farChance) {
        ImpulseResponses echoes = field.silence();
        int count = random.oneOf(1, 1, 1, 2, 2, 3, 6);
        double db = random.chance(0.5) ? random.uniform(-18, -6) : random.uniform(-6, -1);
        for (int echo = 0; echo < count; echo++) {
            Vector3 from = random.chance(0.25)
                    ? direction.plus(Vector3.Z, -random.uniform(0, 0.7)).unit()
                    : Vector3.towards(random.uniform(0, 360), random.normal(10));
            double delayS = random.chance(farChance) ? random.uniform(0.04, 0.4) : random.logUniform(0.001, 0.04);
            double gain = SeededRandom.amplitude(db - (delayS > 0.04 ? 4 : 0)) / Math.sqrt(count);
            echoes.addPlaneWave(from, delayS, random.sign() * gain);
        }
        field.addEchoes(spectrum, echoes);
    }
}
