package pelorus.api.estimate;

import java.util.List;
import java.util.Optional;
import pelorus.api.space.Direction;
import pelorus.api.space.Vector3;

/**
 * One source.
 *
 * @param angleDeg from the array's axis, 0 to 180: 0 lies beyond the last sensor, 90 is broadside
 * @param stdDeg the angle's standard error, from noise and from the misfit of the array
 * @param powerDb its mean square at one sensor, within the band
 * @param snrDb its power over the noise that is left after the array's gain
 * @param peakHz its strongest frequency; for I/Q, as an offset from the carrier
 * @param aliasesDeg other angles in the sector that fit as well, because the spacing is wide; mostly empty
 * @param signature empty where the method gives none
 * @param direction present if the array is no line; the angle is then that from +x
 */
public record Bearing(
        double angleDeg,
        double stdDeg,
        double powerDb,
        double snrDb,
        double peakHz,
        List<Double> aliasesDeg,
        Signature signature,
        Optional<Direction> direction) {

    public Bearing {
        aliasesDeg = List.copyOf(aliasesDeg);
    }

    public Bearing(
            double angleDeg, double stdDeg, double powerDb, double snrDb, double peakHz, List<Double> aliasesDeg) {
        this(angleDeg, stdDeg, powerDb, snrDb, peakHz, aliasesDeg, Signature.NONE);
    }

    public Bearing(
            double angleDeg,
            double stdDeg,
            double powerDb,
            double snrDb,
            double peakHz,
            List<Double> aliasesDeg,
            Signature signature) {
        this(angleDeg, stdDeg, powerDb, snrDb, peakHz, aliasesDeg, signature, Optional.empty());
    }

    /** What sectors, zones and tracks go by: the azimuth if there is a direction, and otherwise the angle. */
    public double bearingDeg() {
        return direction.isPresent() ? direction.get().azimuthDeg() : angleDeg;
    }

    public double bearingStdDeg() {
        return direction.isPresent() ? direction.get().azimuthStdDeg() : stdDeg;
    }

    /** Towards the source. For a line it lies in the x-y plane, on the +y side. */
    public Vector3 unit() {
        return direction.isPresent() ? direction.get().unit() : Vector3.towards(angleDeg, 0);
    }

    public Bearing withPowerDb(double db) {
        return new Bearing(angleDeg, stdDeg, db, snrDb, peakHz, aliasesDeg, signature, direction);
    }
}
