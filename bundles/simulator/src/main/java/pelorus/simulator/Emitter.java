package pelorus.simulator;

/**
 * A source of sound. It moves at a steady rate from {@code fromDeg} at its start to {@code toDeg} at its end.
 *
 * @param powerDb its mean square at one sensor while it sounds; 0 dB is a mean square of 1
 * @param endS infinite for a source that stays to the end of the scene
 */
public record Emitter(Sound sound, double powerDb, double fromDeg, double toDeg, double startS, double endS) {
    public static final double USUAL_POWER_DB = -26;

    /** A source that stands still throughout. */
    public static Emitter at(double angleDeg, Sound sound) {
        return new Emitter(sound, USUAL_POWER_DB, angleDeg, angleDeg, 0, Double.POSITIVE_INFINITY);
    }

    public Emitter withPowerDb(double db) {
        return new Emitter(sound, db, fromDeg, toDeg, startS, endS);
    }

    public Emitter movingTo(double angleDeg) {
        return new Emitter(sound, powerDb, fromDeg, angleDeg, startS, endS);
    }

    public Emitter during(double fromS, double untilS) {
        return new Emitter(sound, powerDb, fromDeg, toDeg, fromS, untilS);
    }

    public boolean isOnAt(double timeS) {
        return timeS >= startS && timeS < endS;
    }

    public double angleDegAt(double timeS) {
        double progress = Math.max(0, Math.min(1, (timeS - startS) / (endS - startS)));
        return fromDeg + (toDeg - fromDeg) * progress;
    }
}
