package pelorus.api.estimate;

import java.util.List;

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
 */
public record Bearing(
        double angleDeg,
        double stdDeg,
        double powerDb,
        double snrDb,
        double peakHz,
        List<Double> aliasesDeg,
        Signature signature) {

    public Bearing {
        aliasesDeg = List.copyOf(aliasesDeg);
    }

    public Bearing(
            double angleDeg, double stdDeg, double powerDb, double snrDb, double peakHz, List<Double> aliasesDeg) {
        this(angleDeg, stdDeg, powerDb, snrDb, peakHz, aliasesDeg, Signature.NONE);
    }
}
