package pelorus.protocol.health;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import pelorus.host.Vital;

/**
 * Tells the launcher that a part has stopped making progress, through no fault of the input or the network.
 *
 * @param essential whether the gateway cannot work without the part, and the part's own remedies are used up. The
 *     launcher then goes back to earlier bundles, or restarts. Other stalls are only reported.
 */
public record StallVital(String part, boolean essential, Supplier<Optional<String>> stall) implements Vital {
    // The host package is released and cannot grow, so the kind of a vital is in its name.
    private static final String ESSENTIAL = "essential:";
    private static final String ISOLATED = "isolated:";

    public static String stalled(String part) {
        return "The " + part + " has stalled.";
    }

    public static String blocked(String listener) {
        return "The listener " + listener + " is blocked, and gets no reports.";
    }

    /** The part behind a vital's name, if the vital is one of these. */
    public static Optional<String> partOf(String name) {
        return Stream.of(ESSENTIAL, ISOLATED)
                .filter(name::startsWith)
                .findAny()
                .map(kind -> name.substring(kind.length()));
    }

    public static boolean isEssential(String name) {
        return name.startsWith(ESSENTIAL);
    }

    @Override
    public String name() {
        return (essential ? ESSENTIAL : ISOLATED) + part;
    }

    @Override
    public Optional<String> fault() {
        return stall.get();
    }
}
