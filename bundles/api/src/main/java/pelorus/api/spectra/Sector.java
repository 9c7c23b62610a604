package pelorus.api.spectra;

/** The angles that are searched, in degrees from the array's axis. */
public record Sector(double lowDeg, double highDeg) {
    public static final Sector ALL = new Sector(0, 180);
}
