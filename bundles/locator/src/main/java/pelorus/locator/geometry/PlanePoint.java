package pelorus.locator.geometry;

/** A place in the plane of a site. Azimuths run clockwise from north. */
public record PlanePoint(double eastM, double northM) {
    public double distanceM(PlanePoint other) {
        double east = other.eastM - eastM;
        double north = other.northM - northM;
        return Math.sqrt(east * east + north * north);
    }

    public double azimuthRad(PlanePoint to) {
        return Math.atan2(to.eastM - eastM, to.northM - northM);
    }

    public PlanePoint moved(double azimuthRad, double distanceM) {
        return new PlanePoint(eastM + distanceM * Math.sin(azimuthRad), northM + distanceM * Math.cos(azimuthRad));
    }
}
