package pelorus.lab.scene;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import pelorus.api.space.Vector3;
import pelorus.simulator.field.Arrivals;
import pelorus.simulator.field.Curves;
import pelorus.simulator.field.ImpulseResponses;
import pelorus.simulator.field.SensorErrors;
import pelorus.simulator.field.SoundField;
import pelorus.simulator.random.SeededRandom;

/** What a recording holds beside its sources, and what its array does to it. Levels are against a source of 0 dB. */
final class Ambience {
    private static final double WIDEST_PATCH_RAD = 0.45;

    private Ambience() {}

    /** Noise from all around, but not evenly. */
    static void addDiffuse(SeededRandom random, SoundField field, double db) {
        field.addDiffuse(random, rumble(random, field, db), Arrivals.lopsided(random));
    }

    /**
     * Ventilation or a street: noise from a patch of directions. The level is that of the widest patch, and a narrower one
     * is weaker by its area. One that was both narrow and loud would be a source.
     */
    static void addPatch(SeededRandom random, SoundField field, double db) {
        double width = random.logUniform(0.12, WIDEST_PATCH_RAD);
        double ownDb = db + 20 * Math.log10(width / WIDEST_PATCH_RAD);
        field.addDiffuse(random, rumble(random, field, ownDb), Arrivals.patch(random, width));
    }

    /** Drops that ring on the housing. Each is loudest at the nearest sensor, and may run faster than through the air. */
    static void addRain(SeededRandom random, SoundField field, double db) {
        ImpulseResponses drops = field.silence();
        List<Vector3> places = field.array.places();
        double spacingM = field.array.spanM() / places.size();
        double speedMPerS = field.speedMPerS * (random.chance(0.6) ? 1 : random.logUniform(1, 8));
        double reachM = spacingM * random.logUniform(0.2, 1.5);
        for (int drop = (int) (random.logUniform(8, 400) * drops.lengthS()); drop >= 0; drop--) {
            Vector3 place = places.get(random.integer(0, places.size() - 1)).plus(random.vector(reachM), 1);
            double time = random.uniform(0, field.length);
            double size = random.logUniform(0.2, 1);
            for (int sensor = 0; sensor < places.size(); sensor++) {
                double distanceM = place.distance(places.get(sensor));
                ImpulseResponses.add(drops.taps[sensor], time + distanceM / speedMPerS * field.rateHz, (float)
                        (size / (distanceM + reachM / 4)));
            }
        }
        float[] ring = new float[field.length];
        SourceSignal.burst(random, ring, 0, 1, field.rateHz * random.logUniform(0.0002, 0.005));
        float[] spectrum = field.filter(field.spectrum(ring), Curves.colour(random, field.rateHz, 5, random.normal(2)));
        field.addEchoes(
                field.level(spectrum, 0, field.rateHz, SeededRandom.amplitude(db) / Math.sqrt(drops.energy())), drops);
    }

    /**
     * Noise that a power supply puts into all channels alike, steadily or in bursts. A line could not tell it from a
     * source at broadside, which is too common a place. To a flat array it comes from exactly overhead, which is rare.
     */
    static void addCommonMode(SeededRandom random, SoundField field, double db) {
        float[] signal = new float[field.length];
        (random.chance(0.7) ? SourceSignal.NOISE : SourceSignal.ENGINE).write(random, field.rateHz, signal);
        int start = random.chance(0.5) ? 0 : random.integer(0, field.length / 2);
        TrueSource.gate(signal, start, start == 0 ? field.length : random.integer(start + 1, field.length));
        float[] spectrum =
                field.filter(field.spectrum(signal), Curves.colour(random, field.rateHz, 2, random.uniform(-5, 1)));
        field.addToAll(field.level(spectrum, field.rateHz / 50, field.rateHz, SeededRandom.amplitude(db)));
    }

    private static float[] rumble(SeededRandom random, SoundField field, double db) {
        DoubleUnaryOperator colour = random.chance(0.15)
                ? hz -> 1
                : Curves.colour(random, field.rateHz, random.uniform(0, 4), random.uniform(-9, -1));
        return field.level(
                field.filter(field.noise(random), colour), field.rateHz / 50, field.rateHz, SeededRandom.amplitude(db));
    }

    /** The errors of an array that nobody has calibrated, up to a strength of about 1. */
    static SensorErrors errors(SeededRandom random, int sensors, double strength) {
        return SensorErrors.draw(
                random,
                sensors,
                strength * random.uniform(0, 2.5),
                random.chance(0.3) ? 0 : strength * random.uniform(0, 0.17),
                strength * random.uniform(0, 0.25),
                random.chance(0.45) ? 0 : strength * random.uniform(0, 0.25));
    }

    /** Adds the sensors' own noise. One recording in four was made at a lower rate, or through a telephone's band. */
    static void record(SeededRandom random, SoundField field, double noiseDb, boolean mayBeBandLimited) {
        DoubleUnaryOperator band =
                Curves.band(field.rateHz * random.uniform(0, 0.02), field.rateHz * random.uniform(0.19, 0.36));
        int limiting = mayBeBandLimited ? random.index(0.75, 0.13, 0.12) : 0;
        if (limiting == 1) {
            field.filterAll(band);
        }
        double spreadDb = random.chance(0.7) ? 0 : random.uniform(0, 4);
        field.addSensorNoise(
                random,
                SeededRandom.amplitude(noiseDb),
                spreadDb,
                random.chance(0.7) ? null : Curves.colour(random, field.rateHz, 2, random.uniform(-3, 0)),
                random.chance(0.75) ? 0 : SeededRandom.amplitude(random.uniform(-35, -12)));
        if (limiting == 2) {
            field.filterAll(band);
            field.addSensorNoise(random, SeededRandom.amplitude(noiseDb - random.uniform(15, 45)), 0, null, 0);
        }
    }
}
