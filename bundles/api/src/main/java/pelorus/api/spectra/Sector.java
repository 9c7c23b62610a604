package pelorus.api.spectra;

/**
 * The angles that are searched, in degrees from a line's axis. For any other array they are azimuths, from the low end
 * counter-clockwise to the high one, and so may cross 0.
 */
public record Sector(double lowDeg, double highDeg) {
    public static final Sector ALL = new Sector(0, 180);
    public static final Sector CIRCLE = new Sector(0, 360);

    public double widthDeg() {
        return highDeg - lowDeg + (highDeg < lowDeg ? 360 : 0);
    }

    public double centreDeg() {
        return (lowDeg + widthDeg() / 2) % 360;
    }

    /** The shortest turn that brings an angle into the sector; 0 for one within it. */
    public double turnIntoDeg(double deg) {
        double fromCentreDeg = Math.IEEEremainder(deg - centreDeg(), 360);
        return Math.copySign(Math.max(0, Math.abs(fromCentreDeg) - widthDeg() / 2), -fromCentreDeg);
    }
}
