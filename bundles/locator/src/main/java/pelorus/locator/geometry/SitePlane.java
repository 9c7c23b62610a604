package pelorus.locator.geometry;

import pelorus.api.station.Place;

/** The plane that touches WGS 84 at a place. For places that are metres on a plan, it is that plan. */
public record SitePlane(Place origin) {
    private static final double EQUATOR_M = 6_378_137;
    private static final double ECCENTRICITY_SQUARED = 6.694_379_990_14e-3;

    public PlanePoint pointOf(Place place) {
        if (!origin.geographic()) {
            return new PlanePoint(place.x(), place.y());
        }
        double latitude = Math.toRadians(place.y());
        double east = Math.toRadians(place.x() - origin.x());
        double outwardsM = fromAxisM(latitude) * Math.cos(east) - fromAxisM(latitudeRad());
        double upwardsM = fromEquatorM(latitude) - fromEquatorM(latitudeRad());
        return new PlanePoint(
                fromAxisM(latitude) * Math.sin(east),
                upwardsM * Math.cos(latitudeRad()) - outwardsM * Math.sin(latitudeRad()));
    }

    /** The longitude runs on past 180 degrees, so that a shape stays in one piece. */
    public Place placeOf(PlanePoint point) {
        if (!origin.geographic()) {
            return new Place(point.eastM(), point.northM(), false);
        }
        double dropM = (point.eastM() * point.eastM() + point.northM() * point.northM()) / (2 * EQUATOR_M);
        double outwardsM =
                fromAxisM(latitudeRad()) - point.northM() * Math.sin(latitudeRad()) - dropM * Math.cos(latitudeRad());
        double upwardsM = fromEquatorM(latitudeRad())
                + point.northM() * Math.cos(latitudeRad())
                - dropM * Math.sin(latitudeRad());
        return new Place(
                origin.x() + Math.toDegrees(Math.atan2(point.eastM(), outwardsM)),
                Math.toDegrees(Math.atan2(upwardsM, (1 - ECCENTRICITY_SQUARED) * Math.hypot(outwardsM, point.eastM()))),
                true);
    }

    /** The direction in the plane of a compass bearing at a place, which differs since meridians converge. */
    public double azimuthRad(Place place, double bearingDeg) {
        double northDeg = -Math.IEEEremainder(place.x() - origin.x(), 360) * Math.sin(latitudeRad());
        return Math.toRadians(bearingDeg + (origin.geographic() ? northDeg : 0));
    }

    private double latitudeRad() {
        return Math.toRadians(origin.y());
    }

    private static double fromAxisM(double latitudeRad) {
        return normalM(latitudeRad) * Math.cos(latitudeRad);
    }

    private static double fromEquatorM(double latitudeRad) {
        return normalM(latitudeRad) * (1 - ECCENTRICITY_SQUARED) * Math.sin(latitudeRad);
    }

    private static double normalM(double latitudeRad) {
        return EQUATOR_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.pow(Math.sin(latitudeRad), 2));
    }
}
