package pelorus.locator.order;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import pelorus.support.settings.Quoted;

/**
 * A station's clock, as its events show it. Its lead is their time less the locator's monotonic time at their arrival.
 * A clock has a steady lead, whether it is right or wrong. A backlog has none, since it comes faster than it was made.
 */
final class StationClock {
    /** A station may be so far behind the site and still be waited for. */
    static final double MAX_LAG_S = 30;

    /** Leads that differ by less may do so by their delays alone. */
    private static final double AGREEING_S = 5;

    /** A lead is steady once it has kept within the first of these for the second. */
    private static final double JITTER_S = 1;

    private static final double STEADY_S = 3;

    /** A station that has been silent for longer has no say, since its clock may have been set meanwhile. */
    private static final double RECENT_S = 10;

    /** A station that is no longer heard is named for so long. */
    private static final double NAMED_S = 600;

    private static final String CURE = " Give each gateway the time, by NTP or GPS.";

    private final String name;
    private double leadS = Double.NaN;
    private double sinceS;
    private double heardS;
    private boolean leftOut;
    private Optional<String> warning = Optional.empty();
    private double warnedS;

    StationClock(String gateway) {
        name = Quoted.of(gateway);
    }

    void hear(double timeS, double wallS) {
        if (!(Math.abs(timeS - wallS - leadS) <= JITTER_S)) {
            leadS = timeS - wallS;
            sinceS = wallS;
        }
        heardS = wallS;
    }

    void hearUnset(double wallS) {
        warn("The locator leaves out the station " + name + ", whose clock is not set.", wallS);
    }

    /** What it shows now. NaN for a stream that states no time. */
    double timeS(double wallS) {
        return wallS + leadS;
    }

    boolean isSteady() {
        return heardS - sinceS >= STEADY_S;
    }

    boolean isRecent(double wallS) {
        return wallS - heardS < RECENT_S && !Double.isNaN(leadS);
    }

    boolean isLeftOut() {
        return leftOut;
    }

    Optional<String> warning() {
        return warning;
    }

    /** The clock that most of the voters agree with. In a tie it is the nearest to the site's last lead. */
    static Optional<StationClock> elect(List<StationClock> voters, double lastLeadS) {
        return voters.stream()
                .max(Comparator.<StationClock>comparingLong(
                                one -> one.backers(voters, AGREEING_S) + one.backers(voters, MAX_LAG_S))
                        .thenComparingDouble(one -> -Math.abs(one.leadS - lastLeadS)));
    }

    /** Takes the site's lead as right. Lagging a little may be the link's doing, but being ahead of several cannot. */
    void judge(double siteLeadS, List<StationClock> voters, double wallS) {
        double aheadS = leadS - siteLeadS;
        List<StationClock> others = voters.stream()
                .filter(other -> !other.equals(this) && Math.abs(other.leadS - siteLeadS) <= AGREEING_S)
                .toList();
        leftOut = aheadS > (others.size() > 1 ? AGREEING_S : MAX_LAG_S) || (aheadS < -MAX_LAG_S && isSteady());
        if (voters.contains(this) && !others.isEmpty() && Math.abs(aheadS) > AGREEING_S) {
            warn(
                    "The time of the station " + name + " is " + span(Math.abs(aheadS))
                            + (aheadS > 0 ? " ahead of " : " behind ")
                            + (others.size() > 1 ? "the others'" : "that of " + others.get(0).name)
                            + (leftOut
                                    ? ", so the locator leaves it out."
                                    : ", so fixes of moving sources may be off."),
                    wallS);
        } else if ((voters.contains(this) && !others.isEmpty()) || wallS - warnedS > NAMED_S) {
            warning = Optional.empty();
        }
    }

    private void warn(String sentence, double wallS) {
        warning = Optional.of(sentence + CURE);
        warnedS = wallS;
    }

    private long backers(List<StationClock> voters, double withinS) {
        return voters.stream()
                .filter(other -> Math.abs(other.leadS - leadS) <= withinS)
                .count();
    }

    private static String span(double seconds) {
        return seconds < 120
                ? Math.round(seconds) + " s"
                : seconds < 7200 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
    }
}
