package pelorus.locator.geometry;

import java.util.Optional;

/** A half line from a station. */
public record Ray(PlanePoint origin, double azimuthRad, double stdRad) {
    /** How far it points clockwise of a direction, between −π and π. */
    public double offRad(double directionRad) {
        double offRad = azimuthRad - directionRad;
        return offRad - 2 * Math.PI * Math.rint(offRad / (2 * Math.PI));
    }

    /** Empty where the two diverge. */
    public Optional<PlanePoint> crossing(Ray other) {
        double baseM = origin.distanceM(other.origin);
        double baseRad = origin.azimuthRad(other.origin);
        double sine = Math.sin(other.azimuthRad - azimuthRad);
        double ownM = baseM * Math.sin(other.azimuthRad - baseRad) / sine;
        double othersM = baseM * Math.sin(azimuthRad - baseRad) / sine;
        return ownM > 0 && othersM > 0 && Double.isFinite(ownM)
                ? Optional.of(origin.moved(azimuthRad, ownM))
                : Optional.empty();
    }

    /** Its Fisher information on a source at this place. */
    public Covariance information(PlanePoint source) {
        double east = source.northM() - origin.northM();
        double north = origin.eastM() - source.eastM();
        double scale = (east * east + north * north) * stdRad;
        return new Covariance(east * east, east * north, north * north).times(1 / (scale * scale));
    }
}
