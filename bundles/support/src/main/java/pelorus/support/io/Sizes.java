package pelorus.support.io;

/** Byte counts for people, in the binary units that settings use. */
public final class Sizes {
    private Sizes() {}

    public static String describe(long bytes) {
        String[] units = {"B", "kB", "MB", "GB", "TB"};
        int unit = Math.min(units.length - 1, (63 - Long.numberOfLeadingZeros(Math.max(bytes, 1))) / 10);
        // Not String.format, which takes long to load, at every start.
        long tenths = Math.round(10.0 * bytes / Math.pow(1024, unit));
        return tenths / 10 + (tenths % 10 == 0 ? "" : "." + Math.abs(tenths % 10)) + " " + units[unit];
    }
}
