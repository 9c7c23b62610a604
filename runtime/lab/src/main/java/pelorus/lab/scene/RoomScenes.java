package pelorus.lab.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import pelorus.api.space.ArrayAxes;
import pelorus.api.space.Vector3;
import pelorus.simulator.field.Arrivals;
import pelorus.simulator.field.Curves;
import pelorus.simulator.field.ImpulseResponses;
import pelorus.simulator.field.Room;
import pelorus.simulator.field.SensorArray;
import pelorus.simulator.field.SensorErrors;
import pelorus.simulator.field.SoundField;
import pelorus.simulator.random.SeededRandom;

/** Draws a room, from a dry studio to a hall in which the direct sound is 15 dB under the reverberation. */
final class RoomScenes {
    private static final double SPEED_M_PER_S = 343;
    private static final double[] SIGNAL_WEIGHTS = {0.58, 0.25, 0.04, 0.08, 0.04, 0.01};
    private static final double LOWEST_DIRECT_DB = -16;
    private static final int TRIES = 300;

    private final SeededRandom random;
    private final Vector3 size;
    private final Room room;
    private final SensorArray array;
    private final SoundField field;
    private final boolean startsInSilence;
    private final boolean facesAway;

    /** Heads turn and air moves, so the echoes change with time. */
    private final boolean lively;

    private final List<TrueSource> sources = new ArrayList<>();

    private RoomScenes(SeededRandom random, boolean line) {
        this.random = random;
        boolean hall = random.chance(line ? 0.42 : 0.25);
        size = hall
                ? new Vector3(random.logUniform(6, 20), random.logUniform(6, 15), random.logUniform(2.7, 7))
                : new Vector3(random.uniform(3, 9), random.uniform(3, 8), random.uniform(2.3, 3.6));
        room = new Room(random, size, hall ? random.uniform(0.6, 1.6) : random.logUniform(0.12, 0.8));
        int rateHz = random.oneOf(16000, 16000, 16000, 16000, 16000, 16000, 12000, 22050, 8000);
        array = drawArray(line);
        field = new SoundField(array, rateHz, SPEED_M_PER_S, random.chance(0.45) ? 1 << 16 : 1 << 15);
        startsInSilence = random.chance(0.4);
        facesAway = random.chance(0.3);
        lively = random.chance(0.3);
    }

    static DrawnScene draw(SeededRandom random, boolean line) {
        return new RoomScenes(random, line).fill();
    }

    private SensorArray drawArray(boolean line) {
        int sensors = random.oneOf(2, 2, 2, 3, 4, 4, 4, 4, 4, 5, 5, 6, 6, 6, 7, 8, 8, 8, 8, 8, random.integer(9, 16));
        List<Vector3> shape = line ? ArrayShapes.line(random, sensors, 1) : ArrayShapes.other(random);
        double spacingM = random.logUniform(line ? 0.02 : 0.03, 0.13) * (shape.size() < 4 ? random.uniform(1, 2) : 1);
        spacingM = Math.min(spacingM, (line ? 0.9 : 0.4) / Vector3.span(shape));
        double marginM = 0.1 + spacingM * Vector3.span(shape);
        Vector3 centre = new Vector3(
                random.uniform(marginM, size.x() - marginM),
                line && random.chance(0.2) ? random.uniform(0.05, 0.6) : random.uniform(marginM, size.y() - marginM),
                random.uniform(0.7, 1.8));
        double turnDeg = centre.y() < marginM || random.chance(0.5) ? 0 : random.uniform(0, 360);
        return SensorArray.place(
                random,
                ArrayShapes.scaled(shape, spacingM),
                centre,
                SensorArray.turned(turnDeg, line || random.chance(0.88) ? 0 : random.uniform(0, 180)),
                1 + random.normal(line ? 0.01 : 0.035),
                random.uniform(0, 0.0015));
    }

    private DrawnScene fill() {
        int sensors = array.sensors();
        int usualSignal = random.index(SIGNAL_WEIGHTS);
        // Talkers take turns from patch to patch, so there may be more of them than sensors.
        int most =
                usualSignal == 0 ? sensors + 1 : array.isLine() ? Math.max(random.oneOf(1, 2), sensors - 1) : sensors;
        // A ring mostly stands on a table, with several talkers round it.
        int wanted = Math.min(
                most,
                usualSignal == 0 && !array.isLine()
                        ? random.index(0.1, 0.24, 0.26, 0.22, 0.15, 0.03)
                        : random.index(0.16, 0.34, 0.28, 0.15, 0.06, 0.01));
        double farthestM = Math.min(
                random.logUniform(1.2, 9),
                room.criticalDistanceM() * SeededRandom.amplitude(-LOWEST_DIRECT_DB - (facesAway ? 3 : 0)));
        double spreadDb = random.chance(0.85) ? random.uniform(0, 3.5) : 6;
        if (wanted > 0 && random.chance(0.11)) {
            addNear();
        }
        double highestM = array.isLine() || random.chance(0.75) ? 0.8 : 1.8;
        for (int tries = 0; tries < TRIES && sources.size() < wanted; tries++) {
            double distanceM = farthestM * random.uniform(tries < TRIES / 2 ? 0.55 : 0.2, 1);
            Vector3 place = array.centre()
                    .plus(Vector3.towards(random.uniform(0, 360), 0), distanceM)
                    .plus(Vector3.Z, random.chance(0.5) ? random.normal(0.1) : random.uniform(-0.4, highestM));
            if (room.holds(place, 0.3) && distanceM > 1.2 * array.spanM() && isFree(array.directionOf(place))) {
                int signal = random.chance(0.75) ? usualSignal : random.index(SIGNAL_WEIGHTS);
                add(SourceSignal.ALL.get(signal), place, random.uniform(-spreadDb, spreadDb));
            }
        }
        addBackground();
        field.distort(Ambience.errors(random, sensors, random.uniform(0.1, 1)));
        if (!array.isLine() && random.chance(0.15)) {
            Ambience.addCommonMode(random, field, random.uniform(-20, 3));
        }
        Ambience.record(random, field, sources.isEmpty() ? random.uniform(-42, -10) : random.uniform(-55, -12), true);
        DrawnScene take = new DrawnScene(SceneFamily.ROOM, field, field.length, sources);
        return sources.size() == 1 && sensors > 3 && random.chance(0.04) ? take.miswire(random) : take;
    }

    /** The device's own fan or loudspeaker, or a talker who leans over it. Each is mostly louder than the rest. */
    private void addNear() {
        Vector3 place = array.near(random, Vector3.towards(random.uniform(0, 360), random.normal(15)));
        if (room.holds(place, 0.05)) {
            add(SourceSignal.ALL.get(random.index(0.3, 0.35, 0.15, 0.2)), place, random.uniform(-3, 18));
        }
    }

    /** Few sources stand near the ends of a line, as it is set up to face them. */
    private boolean isFree(Vector3 direction) {
        ArrayAxes axes = array.axes();
        boolean line = axes.dimensions() == 1;
        return (!line || Math.abs(direction.x()) < 0.87 || random.chance(0.35))
                && sources.stream()
                        .map(source -> source.direction(0))
                        .allMatch(other -> ArrayShapes.visibleDistance(axes, direction, other) > (line ? 0.12 : 0.3)
                                && (!line
                                        || Math.abs(direction.angleDeg(Vector3.X) - other.angleDeg(Vector3.X)) > 11.5));
    }

    private void add(SourceSignal kind, Vector3 place, double db) {
        int samples = field.length;
        float[] signal = new float[samples];
        kind.write(random, field.rateHz, signal);
        int start = random.chance(0.1) ? random.integer(0, samples / 2) : 0;
        int end = random.chance(0.15) ? random.integer(samples / 2, samples) : samples;
        double[] energies = TrueSource.gate(signal, start, startsInSilence ? Math.min(end, samples * 7 / 8) : end);
        double slope = kind == SourceSignal.TALKER || random.chance(0.4) ? random.normal(1) : random.uniform(-7, 1);
        float[] spectrum =
                field.filter(field.spectrum(signal), Curves.colour(random, field.rateHz, random.uniform(0, 5), slope));
        Vector3 towardsArray = array.centre().minus(place).unit();
        Vector3 facing = facesAway
                ? random.vector(1).plus(Vector3.Z, random.uniform(0, 2)).unit()
                : towardsArray.plus(random.vector(1), random.uniform(0, 0.5)).unit();
        double beaming = facesAway ? random.uniform(0.15, 0.5) : random.chance(0.3) ? 0 : random.uniform(0, 0.5);
        // Even behind a source, its sound is no more than 8 dB weaker.
        beaming = Math.min(beaming, 0.6 / (1 - facing.dot(towardsArray)));
        ImpulseResponses echoes = field.silence();
        room.addEchoes(random, place, facing, beaming, array.centre(), echoes);
        addCloseReflectors(place, echoes);
        field.level(
                spectrum, field.rateHz / 50, field.rateHz, SeededRandom.amplitude(db) / Math.sqrt(1 + echoes.energy()));

        double walkM = random.chance(0.07) ? random.uniform(0.05, 0.3) * place.distance(array.centre()) : 0;
        Vector3 step = Vector3.towards(random.uniform(0, 360), 0).times(walkM / field.rateHz);
        IntFunction<Vector3> path = sample -> place.plus(step, sample - samples / 2.0);
        if (walkM > 0) {
            field.addMoving(spectrum, path);
        } else {
            // A loudspeaker is not a point, and the array's body scatters each direction differently.
            double[] wander = random.normals(9, random.uniform(0, 0.015));
            field.addDirect(
                    spectrum,
                    place,
                    0,
                    hz -> 1 + Curves.at(wander, 2 * hz / field.rateHz),
                    SensorErrors.draw(
                            random, array.sensors(), random.uniform(0, 0.7), 0, 0, random.logUniform(0.02, 0.35)));
        }
        // Sources beam, and air and walls absorb, more at high frequencies.
        field.filter(spectrum, Curves.colour(random, field.rateHz, 1, random.uniform(-2, 0.8)));
        if (walkM > 0 || (lively && random.chance(0.8))) {
            ImpulseResponses others = field.silence();
            room.addEchoes(random, place.plus(random.vector(1), 0.04), facing, beaming, array.centre(), others);
            double turnRad = random.logUniform(walkM > 0 ? 2 : 0.15, 4) * samples / field.rateHz;
            field.addEchoes(field.handOver(spectrum, turnRad), others);
        }
        field.addEchoes(spectrum, echoes);
        sources.add(new TrueSource(
                sample -> array.directionOf(path.apply(sample)),
                energies,
                0,
                0,
                place.distance(array.centre()) / array.spanM()));
    }

    /** A table, a screen or a window close by. */
    private void addCloseReflectors(Vector3 place, ImpulseResponses echoes) {
        for (int near = random.index(0.65, 0.25, 0.1); near > 0; near--) {
            Vector3 from = random.chance(0.5)
                    ? place.minus(array.centre())
                            .unit()
                            .plus(Vector3.Z, -random.uniform(0, 1))
                            .unit()
                    : Arrivals.EVEN.draw(random);
            echoes.addPlaneWave(from, random.logUniform(0.001, 0.02), SeededRandom.amplitude(random.uniform(-12, -2)));
        }
    }

    private void addBackground() {
        double db = sources.isEmpty() ? -15 : random.chance(0.2) ? random.uniform(-15, -2) : random.uniform(-50, -15);
        Ambience.addDiffuse(random, field, db);
        for (int patch = random.chance(sources.isEmpty() ? 0.75 : 0.25) ? random.oneOf(1, 1, 2) : 0;
                patch > 0;
                patch--) {
            Ambience.addPatch(random, field, db + random.uniform(-10, sources.isEmpty() ? 6 : 0));
        }
        // Babble, doors and steps that are heard only through the room.
        for (int voice = random.chance(sources.isEmpty() ? 0.5 : 0.12) ? random.integer(1, 2) : 0; voice > 0; voice--) {
            float[] signal = new float[field.length];
            SourceSignal kind = SourceSignal.ALL.get(random.index(SIGNAL_WEIGHTS));
            for (int more = random.integer(1, 3); more > 0; more--) {
                (kind == SourceSignal.TALKER || more == 1 ? kind : SourceSignal.CLICKS)
                        .write(random, field.rateHz, signal);
            }
            ImpulseResponses tail = field.silence();
            room.addTail(random, room.criticalDistanceM(), 1, tail);
            double rms = SeededRandom.amplitude(db + random.uniform(-6, sources.isEmpty() ? 10 : 0));
            field.addEchoes(field.level(field.spectrum(signal), field.rateHz / 50, field.rateHz, rms), tail);
        }
    }
}
