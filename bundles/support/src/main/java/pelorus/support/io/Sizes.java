package pelorus.support.io;

import java.util.Locale;

/** Byte counts for people, in the binary units that settings use. */
public final class Sizes {
    private Sizes() {}

    public static String describe(long bytes) {
        String[] units = {"B", "kB", "MB", "GB", "TB"};
        int unit = Math.min(units.length - 1, (63 - Long.numberOfLeadingZeros(Math.max(bytes, 1))) / 10);
        String figure = String.format(Locale.ROOT, "%.1f", bytes / Math.pow(1024, unit));
        return figure.replace(".0", "") + " " + units[unit];
    }
}
