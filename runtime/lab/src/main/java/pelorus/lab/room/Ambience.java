package pelorus.lab.room;

import java.util.function.DoubleUnaryOperator;
import pelorus.lab.random.Dice;

/** What a recording holds beside its sources, and what its array does to it. Levels are against a source of 0 dB. */
final class Ambience {
    private Ambience() {}

    /** Noise from all around, but not evenly. */
    static void addDiffuse(Dice dice, SoundField field, double db) {
        double[] gains = dice.normals(dice.integer(2, 7), dice.chance(0.4) ? 0 : dice.uniform(0, 3.5));
        for (int knot = 0; knot < gains.length; knot++) {
            gains[knot] = Dice.amplitude(gains[knot]);
        }
        field.addDiffuse(dice, rumble(dice, field, db), -1, 1, gains);
    }

    /** Ventilation or a street: noise from a broad patch of directions. */
    static void addPatch(Dice dice, SoundField field, double db) {
        double width = dice.uniform(0.25, 0.9);
        double low = dice.uniform(-1, 1 - width);
        field.addDiffuse(dice, rumble(dice, field, db), low, low + width, new double[] {0.6, 1.2, 1.2, 0.6});
    }

    private static float[] rumble(Dice dice, SoundField field, double db) {
        DoubleUnaryOperator colour = dice.chance(0.15)
                ? hz -> 1
                : Curves.colour(dice, field.rateHz, dice.uniform(0, 4), dice.uniform(-9, -1));
        return field.level(
                field.filter(field.noise(dice), colour), field.rateHz / 50, field.rateHz, Dice.amplitude(db));
    }

    /** The errors of an array that nobody has calibrated, up to a strength of about 1. */
    static SensorErrors errors(Dice dice, int sensors, double strength) {
        return SensorErrors.draw(
                dice,
                sensors,
                strength * dice.uniform(0, 2.5),
                dice.chance(0.5) ? 0 : strength * dice.uniform(0, 0.17),
                strength * dice.uniform(0, 0.25),
                dice.chance(0.3) ? 0 : strength * dice.uniform(0, 0.25));
    }

    /** Adds the sensors' own noise. One recording in four was made at a lower rate, or through a telephone's band. */
    static void record(Dice dice, SoundField field, double noiseDb, boolean mayBeBandLimited) {
        DoubleUnaryOperator band =
                Curves.band(field.rateHz * dice.uniform(0, 0.02), field.rateHz * dice.uniform(0.19, 0.36));
        int limiting = mayBeBandLimited ? dice.index(0.75, 0.13, 0.12) : 0;
        if (limiting == 1) {
            field.filterAll(band);
        }
        double spreadDb = dice.chance(0.7) ? 0 : dice.uniform(0, 4);
        field.addSensorNoise(
                dice,
                Dice.amplitude(noiseDb),
                spreadDb,
                dice.chance(0.7) ? null : Curves.colour(dice, field.rateHz, 2, dice.uniform(-3, 0)));
        if (limiting == 2) {
            field.filterAll(band);
            field.addSensorNoise(dice, Dice.amplitude(noiseDb - dice.uniform(15, 45)), 0, null);
        }
    }
}
