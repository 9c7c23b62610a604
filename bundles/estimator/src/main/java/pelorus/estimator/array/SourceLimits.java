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

    /** Throws {@link BadInputException} if a count is too large for the array, or the two counts disagree. */
    public static SourceLimits of(Settings settings, Layout layout) {
        return of(settings, layout, layout.sensors() - 1);
    }

    /** For a method that can separate so many sources on this array. */
    public static SourceLimits of(Settings settings, Layout layout, int separable) {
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
