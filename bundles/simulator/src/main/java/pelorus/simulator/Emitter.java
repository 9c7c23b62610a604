package pelorus.simulator;

import pelorus.api.space.Vector3;

/**
 * A source of sound. It moves at a steady rate from {@code fromDeg} at its start to {@code toDeg} at its end.
 *
 * @param powerDb its mean square at one sensor while it sounds; 0 dB is a mean square of 1
 * @param endS infinite for a source that stays to the end of the scene
 * @param elevationDeg above the x-y plane, in which the angles are azimuths
 */
public record Emitter(
        Sound sound, double powerDb, double fromDeg, double toDeg, double startS, double endS, double elevationDeg) {
    public static final double USUAL_POWER_DB = -26;

    /** A source that stands still throughout. */
    public static Emitter at(double angleDeg, Sound sound) {
        return new Emitter(sound, USUAL_POWER_DB, angleDeg, angleDeg, 0, Double.POSITIVE_INFINITY, 0);
    }

    public Emitter withPowerDb(double db) {
        return new Emitter(sound, db, fromDeg, toDeg, startS, endS, elevationDeg);
    }

    public Emitter movingTo(double angleDeg) {
        return new Emitter(sound, powerDb, fromDeg, angleDeg, startS, endS, elevationDeg);
    }

    public Emitter during(double fromS, double untilS) {
        return new Emitter(sound, powerDb, fromDeg, toDeg, fromS, untilS, elevationDeg);
    }

    public Emitter raisedBy(double deg) {
        return new Emitter(sound, powerDb, fromDeg, toDeg, startS, endS, deg);
    }

    public Vector3 directionAt(double timeS) {
        return Vector3.towards(angleDegAt(timeS), elevationDeg);
    }

    public boolean isOnAt(double timeS) {
        return timeS >= startS && timeS < endS;
    }

    public double angleDegAt(double timeS) {
        double progress = Math.max(0, Math.min(1, (timeS - startS) / (endS - startS)));
        return fromDeg + (toDeg - fromDeg) * progress;
    }
}
