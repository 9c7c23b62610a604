package pelorus.estimator.array;

import java.util.Optional;
import java.util.OptionalInt;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.spectra.Layout;
import pelorus.estimator.keys.EstimatorKeys;
import pelorus.support.settings.Key;

/**
 * How many sources to look for.
 *
 * @param known the count, where the user gave it
 * @param max the most sources that a frame can report, which sizes the workspaces; the known count if there is one
 */
public record SourceLimits(OptionalInt known, int max) {
    private static final int DEFAULT_MAX = 10;
    /** So many sources that take turns can be told apart by any array that hears a wide band. */
    private static final int SOURCES_BY_VOTES = 5;

    /** Throws {@link BadInputException} if a count is too large for the array, or the two counts disagree. */
    public static SourceLimits of(Settings settings, Layout layout) {
        return of(settings, layout, layout.sensors() - 1);
    }

    /** What holds whichever method runs: {@code auto} tells more sounds apart than there are sensors. */
    public static SourceLimits ofAnyMethod(Settings settings, Layout layout) {
        return of(settings, layout, mostOfAnyMethod(layout.sensors(), layout.wideband()));
    }

    /** One band must leave a dimension to the noise. */
    public static int mostOfAnyMethod(int sensors, boolean wideband) {
        return Math.max(sensors - 1, wideband ? SOURCES_BY_VOTES : 0);
    }

    private static SourceLimits of(Settings settings, Layout layout, int separable) {
        Optional<Integer> known = read(EstimatorKeys.SOURCES, settings, layout.sensors(), separable);
        Optional<Integer> max = read(EstimatorKeys.MAX_SOURCES, settings, layout.sensors(), separable);
        if (known.isEmpty()) {
            return new SourceLimits(OptionalInt.empty(), max.orElse(Math.min(DEFAULT_MAX, separable)));
        }
        if (max.isPresent() && known.get() > max.get()) {
            throw new BadInputException(EstimatorKeys.SOURCES.label() + " is " + known.get() + ", but "
                    + EstimatorKeys.MAX_SOURCES.label() + " is " + max.get() + ". Leave one of them out.");
        }
        return new SourceLimits(OptionalInt.of(known.get()), known.get());
    }

    /** The most sources in a frame with this many live sensors, of which one must be left for the noise. */
    public int maxFor(int liveSensors) {
        return Math.max(0, Math.min(max, liveSensors - 1));
    }

    private static Optional<Integer> read(Key<Integer> key, Settings settings, int sensors, int separable) {
        Optional<Integer> count = key.find(settings);
        if (count.isPresent() && count.get() > separable) {
            throw new BadInputException(key.label() + " is " + count.get() + ", but " + sensors
                    + " sensors can separate at most " + separable + ". Set it to " + separable + " or less.");
        }
        return count;
    }
}
