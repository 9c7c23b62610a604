package pelorus.estimator.array;

import java.util.List;

/** What the methods have to warn of in a frame, for sound as for I/Q. */
public final class EstimateWarnings {
    public static final String TOO_MANY =
            "there are more sources than estimator.sources.max (--max-sources) allows; the strongest are given";
    public static final String AT_MAX =
            "the count is the most that estimator.sources.max (--max-sources) allows; raise it, as there may be more";
    public static final String AT_LIMIT =
            "the count is the most that this array can separate; with more sources, the bearings are wrong too";
    public static final String BEYOND_LIMIT = "there are at least as many sources as sensors, so they are told apart"
            + " by time and frequency alone; their bearings and powers are rough";
    public static final String MISFIT = "the data fit the array poorly: a signal fits no direction;"
            + " check the array's shape, its channels, their order and the spacing, or calibrate";
    public static final String MERGED = "two sources may be too close to tell apart, and are given as one";
    public static final String REFLECTION =
            "a source carries the same signal as a stronger one, so it may be a reflection; lower estimator.echo.db to hide it";
    public static final String ECHO =
            "a short sound follows a louder one from another direction, so it may be its echo";
    public static final String NEAR =
            "a source is near the array, so its bearing is rough, and holds for the array's centre alone";
    public static final String ELECTRICAL =
            "a steady tone or buzz at 90 degrees is equal in all channels, so it may be electrical; see whether it stays when the array is turned";
    public static final String FLATTENED =
            "the sensors that still work lie in a line or a plane, so a direction may be the mirror image of the true one";

    private EstimateWarnings() {}

    /**
     * Adds those on the count. One that the user gave draws none, and at the array's limit a higher maximum is no cure.
     *
     * @param found the sources in the sector, before the user's limit is applied
     * @param spare the sensors less all sources
     */
    public static void addForCount(int found, int spare, SourceLimits limits, List<String> warnings) {
        boolean counting = limits.known().isEmpty() && found > 0;
        addIf(counting && found > limits.max(), TOO_MANY, warnings);
        addIf(counting && found == limits.max() && spare != 1, AT_MAX, warnings);
        addIf(counting && spare == 1, AT_LIMIT, warnings);
        addIf(found > 0 && spare < 1, BEYOND_LIMIT, warnings);
    }

    public static void addIf(boolean condition, String warning, List<String> warnings) {
        if (condition && !warnings.contains(warning)) {
            warnings.add(warning);
        }
    }
}
