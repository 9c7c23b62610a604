package pelorus.lab.room;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import pelorus.lab.random.Dice;

/** Draws a room, from a dry studio to a hall in which the direct sound is 15 dB under the reverberation. */
final class RoomScenes {
    private static final double SPEED_M_PER_S = 343;
    private static final double[] SIGNAL_WEIGHTS = {0.58, 0.24, 0.05, 0.08, 0.05};
    private static final double LOWEST_DIRECT_DB = -16;
    private static final int TRIES = 300;

    private final Dice dice;
    private final Vector3 size;
    private final Room room;
    private final SoundField field;
    private final int samples;
    private final boolean startsInSilence;
    private final boolean facesAway;
    /** Heads turn and air moves, so the echoes change with time. */
    private final boolean lively;

    private final List<TrueSource> sources = new ArrayList<>();

    private RoomScenes(Dice dice) {
        this.dice = dice;
        boolean hall = dice.chance(0.4);
        size = hall
                ? new Vector3(dice.logUniform(6, 20), dice.logUniform(6, 15), dice.logUniform(2.7, 7))
                : new Vector3(dice.uniform(3, 9), dice.uniform(3, 8), dice.uniform(2.3, 3.6));
        room = new Room(dice, size, hall ? dice.uniform(0.6, 1.6) : dice.logUniform(0.13, 0.8));
        int rateHz = dice.oneOf(16000, 16000, 16000, 16000, 16000, 12000, 12000, 22050, 8000);
        int length = dice.chance(0.55) ? 1 << 16 : 1 << 15;
        field = new SoundField(drawLine(), rateHz, SPEED_M_PER_S, length);
        samples = length;
        startsInSilence = dice.chance(0.4);
        facesAway = dice.chance(0.25);
        lively = dice.chance(0.3);
    }

    static SimulatedTake draw(Dice dice) {
        return new RoomScenes(dice).fill();
    }

    private SensorLine drawLine() {
        int sensors = dice.oneOf(2, 2, 3, 4, 4, 4, 4, 4, 5, 5, 6, 6, 6, 7, 8, 8, 8, 8, 8, dice.integer(9, 16));
        double spacingM = Math.min(dice.logUniform(0.02, 0.13) * (sensors == 2 ? 1.8 : 1), 1.0 / sensors);
        double marginM = 0.1 + spacingM * sensors;
        Vector3 centre = new Vector3(
                dice.uniform(marginM, size.x() - marginM),
                dice.chance(0.2) ? dice.uniform(0.05, 0.6) : dice.uniform(marginM, size.y() - marginM),
                dice.uniform(0.7, 1.8));
        Vector3 axis = Vector3.level(centre.y() < marginM || dice.chance(0.5) ? 0 : dice.uniform(0, 2 * Math.PI));
        return SensorLine.place(
                dice,
                SensorLine.drawPositions(dice, sensors, spacingM),
                centre,
                axis,
                1 + dice.normal(0.01),
                dice.uniform(0, 0.0015));
    }

    private SimulatedTake fill() {
        int sensors = field.line.sensors();
        int wanted = Math.min(dice.index(0.19, 0.36, 0.28, 0.14, 0.03), Math.max(dice.oneOf(1, 1, 2), sensors - 1));
        int usualSignal = dice.index(SIGNAL_WEIGHTS);
        double farthestM = Math.min(
                dice.logUniform(1.5, 9),
                room.criticalDistanceM() * Dice.amplitude(-LOWEST_DIRECT_DB - (facesAway ? 3 : 0)));
        double spreadDb = dice.chance(0.85) ? dice.uniform(0, 3.5) : 6;
        if (wanted > 0 && dice.chance(0.07)) {
            addNear();
        }
        for (int tries = 0; tries < TRIES && sources.size() < wanted; tries++) {
            double distanceM = farthestM * dice.uniform(tries < TRIES / 2 ? 0.55 : 0.2, 1);
            Vector3 place = field.line
                    .centre()
                    .plus(Vector3.level(dice.uniform(0, 2 * Math.PI)), distanceM)
                    .plus(new Vector3(0, 0, 1), dice.chance(0.5) ? dice.normal(0.1) : dice.uniform(-0.4, 0.8));
            if (room.holds(place, 0.3) && distanceM > 1.2 * field.line.spanM() && isFree(field.line.cosineOf(place))) {
                int signal = dice.chance(0.75) ? usualSignal : dice.index(SIGNAL_WEIGHTS);
                add(SourceSignal.ALL.get(signal), place, dice.uniform(-spreadDb, spreadDb));
            }
        }
        addBackground();
        field.distort(Ambience.errors(dice, sensors, dice.uniform(0.1, 1)));
        Ambience.record(dice, field, sources.isEmpty() ? dice.uniform(-42, -10) : dice.uniform(-55, -12), true);
        SimulatedTake take = new SimulatedTake(field, samples, sources);
        return sources.size() == 1 && sensors > 3 && dice.chance(0.03) ? take.miswire(dice) : take;
    }

    /** The device's own fan, or a talker who leans over it. Either is mostly louder than the rest. */
    private void addNear() {
        double cosine = dice.uniform(-1, 1);
        Vector3 place = field.line.at(cosine, field.line.nearM(dice, cosine));
        if (room.holds(place, 0.05)) {
            add(SourceSignal.ALL.get(dice.index(0.35, 0.45, 0.2)), place, dice.uniform(-3, 12));
        }
    }

    /** Few sources stand near the ends of the axis, as an array is set up to face them. */
    private boolean isFree(double cosine) {
        double angleRad = Math.acos(cosine);
        return (Math.abs(cosine) < 0.87 || dice.chance(0.35))
                && sources.stream()
                        .mapToDouble(source -> source.cosine(0))
                        .allMatch(other ->
                                Math.abs(other - cosine) > 0.12 && Math.abs(Math.acos(other) - angleRad) > 0.2);
    }

    private void add(SourceSignal kind, Vector3 place, double db) {
        SensorLine line = field.line;
        float[] signal = new float[field.length];
        kind.write(dice, field.rateHz, signal);
        int start = dice.chance(0.1) ? dice.integer(0, samples / 2) : 0;
        int end = dice.chance(0.15) ? dice.integer(samples / 2, samples) : samples;
        double[] energies = TrueSource.gate(signal, start, startsInSilence ? Math.min(end, samples * 7 / 8) : end);
        double slope = kind == SourceSignal.TALKER || dice.chance(0.4) ? dice.normal(1) : dice.uniform(-7, 1);
        float[] spectrum =
                field.filter(field.spectrum(signal), Curves.colour(dice, field.rateHz, dice.uniform(0, 5), slope));

        Vector3 facing = facesAway
                ? Vector3.random(dice, 1)
                        .plus(new Vector3(0, 0, 1), dice.uniform(0, 2))
                        .unit()
                : place.towards(line.centre())
                        .plus(Vector3.random(dice, 1), dice.uniform(0, 0.5))
                        .unit();
        double beaming = facesAway ? dice.uniform(0.15, 0.5) : dice.chance(0.3) ? 0 : dice.uniform(0, 0.5);
        // Even behind a source, its sound is no more than 8 dB weaker.
        beaming = Math.min(beaming, 0.6 / (1 - facing.dot(place.towards(line.centre()))));
        ImpulseResponses echoes = field.silence();
        room.addEchoes(dice, place, facing, beaming, line.centre(), echoes);
        // A table, a screen or a window close by.
        for (int near = dice.index(0.65, 0.25, 0.1); near > 0; near--) {
            double cosine = dice.chance(0.5) ? line.cosineOf(place) * dice.uniform(0.7, 1) : dice.uniform(-1, 1);
            echoes.addPlaneWave(cosine, dice.logUniform(0.001, 0.02), Dice.amplitude(dice.uniform(-12, -2)));
        }
        field.level(spectrum, field.rateHz / 50, field.rateHz, Dice.amplitude(db) / Math.sqrt(1 + echoes.energy()));

        double walkM = dice.chance(0.05) ? dice.uniform(0.05, 0.2) * place.distance(line.centre()) : 0;
        Vector3 way = Vector3.level(dice.uniform(0, 2 * Math.PI));
        Vector3 to = place.plus(way, walkM * field.length / field.rateHz);
        if (walkM > 0) {
            field.addMoving(spectrum, place, to);
        } else {
            // A loudspeaker is not a point, and the array's body scatters each direction differently.
            double[] wander = dice.normals(9, dice.uniform(0, 0.015));
            field.addDirect(
                    spectrum,
                    place,
                    0,
                    hz -> 1 + Curves.at(wander, 2 * hz / field.rateHz),
                    SensorErrors.draw(dice, line.sensors(), dice.uniform(0, 0.7), 0, 0, dice.logUniform(0.02, 0.3)));
        }
        // Sources beam, and air and walls absorb, more at high frequencies.
        DoubleUnaryOperator duller = Curves.colour(dice, field.rateHz, 1, dice.uniform(-2, 0.8));
        field.filter(spectrum, duller);
        if (walkM > 0 || (lively && dice.chance(0.8))) {
            ImpulseResponses others = field.silence();
            room.addEchoes(dice, place.plus(Vector3.random(dice, 1), 0.04), facing, beaming, line.centre(), others);
            double turnRad = dice.logUniform(walkM > 0 ? 2 : 0.15, 4) * field.length / field.rateHz;
            field.addEchoes(field.handOver(spectrum, turnRad), others);
        }
        field.addEchoes(spectrum, echoes);
        sources.add(new TrueSource(
                sample -> line.cosineOf(place.plus(to.plus(place, -1), (double) sample / samples)),
                energies,
                0,
                0,
                place.distance(line.centre()) / line.spanM()));
    }

    private void addBackground() {
        double db = sources.isEmpty() ? -15 : dice.chance(0.2) ? dice.uniform(-15, -2) : dice.uniform(-50, -15);
        Ambience.addDiffuse(dice, field, db);
        for (int patch = dice.chance(sources.isEmpty() ? 0.75 : 0.25) ? dice.oneOf(1, 1, 2) : 0; patch > 0; patch--) {
            Ambience.addPatch(dice, field, db + dice.uniform(-10, sources.isEmpty() ? 6 : 0));
        }
        // Babble, doors and steps that are heard only through the room.
        for (int voice = dice.chance(sources.isEmpty() ? 0.5 : 0.12) ? dice.integer(1, 2) : 0; voice > 0; voice--) {
            float[] signal = new float[field.length];
            SourceSignal kind = SourceSignal.ALL.get(dice.index(SIGNAL_WEIGHTS));
            for (int more = dice.integer(1, 3); more > 0; more--) {
                (kind == SourceSignal.TALKER || more == 1 ? kind : SourceSignal.CLICKS)
                        .write(dice, field.rateHz, signal);
            }
            ImpulseResponses tail = field.silence();
            room.addTail(dice, room.criticalDistanceM(), 1, tail);
            double rms = Dice.amplitude(db + dice.uniform(-6, sources.isEmpty() ? 10 : 0));
            field.addEchoes(field.level(field.spectrum(signal), field.rateHz / 50, field.rateHz, rms), tail);
        }
    }
}
