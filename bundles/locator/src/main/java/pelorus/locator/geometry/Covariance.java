package pelorus.locator.geometry;

/** The error of a place, in square metres. */
public record Covariance(double east, double cross, double north) {
    /** The chi-square of two degrees of freedom that is exceeded 5% of the time. */
    private static final double CHI_SQUARE_95 = 5.991;

    /** The ellipse that holds the truth 95% of the time, by its half axes and the azimuth of the longer. */
    public record Ellipse(double majorM, double minorM, double azimuthDeg) {}

    public double determinant() {
        return east * north - cross * cross;
    }

    public Covariance inverse() {
        return new Covariance(north, -cross, east).times(1 / determinant());
    }

    public Covariance times(double factor) {
        return new Covariance(factor * east, factor * cross, factor * north);
    }

    public Covariance plus(Covariance other) {
        return new Covariance(east + other.east, cross + other.cross, north + other.north);
    }

    /** The quadratic form of a vector. */
    public double along(double toEast, double toNorth) {
        return east * toEast * toEast + 2 * cross * toEast * toNorth + north * toNorth * toNorth;
    }

    public Ellipse ellipse() {
        double mean = (east + north) / 2;
        double spread = Math.hypot((north - east) / 2, cross);
        return new Ellipse(
                Math.sqrt(CHI_SQUARE_95 * (mean + spread)),
                Math.sqrt(CHI_SQUARE_95 * Math.max(0, mean - spread)),
                (Math.toDegrees(Math.atan2(2 * cross, north - east)) / 2 + 180) % 180);
    }
}
