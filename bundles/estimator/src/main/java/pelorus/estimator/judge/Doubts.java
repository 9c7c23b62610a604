package pelorus.estimator.judge;

import java.util.ArrayList;
import java.util.List;
import pelorus.api.estimate.Bearing;
import pelorus.estimator.array.Aliases;
import pelorus.estimator.array.SourceLimits;

/**
 * What {@code auto} has to warn of in a frame, for sound as for I/Q.
 *
 * @param found the sources in the sector, before the user's limit is applied
 * @param atLimit whether the sources leave the array no sensor to spare
 * @param misfit whether a signal fits no direction
 * @param merged whether a source may be two
 * @param near whether a source is in the near field
 */
public record Doubts(int found, boolean atLimit, boolean misfit, boolean merged, boolean near) {
    public static final String TOO_MANY =
            "there are more sources than estimator.sources.max (--max-sources) allows; the strongest are given";
    public static final String AT_MAX =
            "the count is the most that estimator.sources.max (--max-sources) allows; raise it, as there may be more";
    public static final String AT_LIMIT =
            "the count is the most that this array can separate; with more sources, the bearings are wrong too";
    public static final String MISFIT = "the data fit the array poorly: a signal fits no direction;"
            + " check that the array is straight, its channels, their order and the spacing, or calibrate";
    public static final String MERGED = "two sources may be too close to tell apart, and are given as one";

    public static final String NEAR =
            "a source is near the array, so its bearing is rough, and holds for the array's centre alone";

    public static final String ELECTRICAL =
            "a steady tone or buzz at 90 degrees is equal in all channels, so it may be electrical; see whether it stays when the array is turned";

    public List<String> warnings(List<Bearing> bearings, SourceLimits limits) {
        boolean aliased = false;
        for (Bearing bearing : bearings) {
            aliased |= !bearing.aliasesDeg().isEmpty();
        }
        List<String> warnings = new ArrayList<>(0);
        addIf(aliased, Aliases.WARNING, warnings);
        addForCount(found, atLimit, limits, warnings);
        addIf(misfit, MISFIT, warnings);
        addIf(merged, MERGED, warnings);
        addIf(near, NEAR, warnings);
        return warnings;
    }

    /** For every method. A count that the user gave draws none, and at the array's limit a higher maximum is no cure. */
    public static void addForCount(int found, boolean atLimit, SourceLimits limits, List<String> warnings) {
        if (limits.known().isEmpty()) {
            addIf(found > limits.max(), TOO_MANY, warnings);
            addIf(found == limits.max() && !atLimit, AT_MAX, warnings);
            addIf(atLimit, AT_LIMIT, warnings);
        }
    }

    private static void addIf(boolean condition, String warning, List<String> warnings) {
        if (condition) {
            warnings.add(warning);
        }
    }
}
