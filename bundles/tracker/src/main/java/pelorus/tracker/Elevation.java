package pelorus.tracker;

import pelorus.api.space.Direction;

/** A track's elevation: a Kalman filter of a random walk, apart from the azimuth, which flat arrays know far better. */
record Elevation(double deg, double variance) {
    /** Someone who comes nearer, or stands up, changes it by so much in a second. */
    private static final double WALK_DEG = 5;

    private static final double FIELD_DEG = 90;
    /** A floor or a table pulls so many elevations far off, so that a wrong one never splits a track. */
    private static final double WILD_SHARE = 0.3;

    private static final double LEAST_STD_DEG = 1;

    static Elevation of(Direction heard) {
        return new Elevation(heard.elevationDeg(), Math.pow(Math.max(LEAST_STD_DEG, heard.elevationStdDeg()), 2));
    }

    Elevation after(double stepS) {
        return new Elevation(deg, variance + WALK_DEG * WALK_DEG * Math.abs(stepS));
    }

    /** How much likelier this track makes a direction's elevation than a source from anywhere does. */
    double odds(Direction heard) {
        double density = new KalmanState(deg, 0, variance, 0, 0).density(heard.elevationDeg(), of(heard).variance);
        return WILD_SHARE + (1 - WILD_SHARE) * Math.min(1, FIELD_DEG * density);
    }

    Elevation corrected(Direction heard) {
        double gain = variance / (variance + of(heard).variance);
        return new Elevation(deg + gain * (heard.elevationDeg() - deg), (1 - gain) * variance);
    }
}
