package pelorus.acquisition.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns one column of timestamps into seconds. The date, in whatever spelling, is not needed for a rate. */
final class TimeOfDay {
    private static final double DAY_S = 86_400;
    private static final Pattern STAMP =
            Pattern.compile("(?i)(?:.{0,30}[ T_])??(?:(\\d\\d?):)?(\\d\\d):(\\d\\d(?:[.,]\\d+)?)"
                    + " ?([AP]M)? ?(?:Z|UTC|GMT)?(?:([-+])(\\d\\d):?(\\d\\d)?)?");

    private double lastS = Double.NaN;

    static boolean isIn(String cell) {
        return STAMP.matcher(cell.strip()).matches();
    }

    /** It goes on past midnight. A cell without a stamp repeats the last one. */
    double seconds(String cell) {
        Matcher stamp = STAMP.matcher(cell.strip());
        if (stamp.matches()) {
            double hours = stamp.group(4) == null
                    ? number(stamp, 1)
                    : number(stamp, 1) % 12 + (stamp.group(4).matches("[pP].") ? 12 : 0);
            double offsetMin = ("-".equals(stamp.group(5)) ? -1 : 1) * (60 * number(stamp, 6) + number(stamp, 7));
            double nowS = 60 * (60 * hours + number(stamp, 2) - offsetMin) + number(stamp, 3);
            lastS = Double.isNaN(lastS) ? nowS : nowS + DAY_S * Math.rint((lastS - nowS) / DAY_S);
        }
        return lastS;
    }

    private static double number(Matcher stamp, int group) {
        return stamp.group(group) == null
                ? 0
                : Double.parseDouble(stamp.group(group).replace(',', '.'));
    }
}
