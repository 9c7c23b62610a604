package pelorus.launcher.store;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;
import pelorus.api.Settings;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.Sizes;

/**
 * Keeps a gateway running whose workspaces have outgrown its {@code memory.limit} in an upgrade, since nobody may be
 * there to raise it. The figure comes from the pipeline's refusal, which names it in every release. Thread-safe.
 */
final class RaisedLimit {
    private static final Pattern CURE = Pattern.compile("memory\\.limit=(\\d{1,6})MB");

    // No array needs more than 6 times what it did in release 1, plus 3 MB. Beyond that the settings never ran.
    private static final int MOST_GROWTH = 6;
    private static final long FIXED_GROWTH_MB = 3;

    private long givenBytes;
    private long raisedMb;

    /** Takes the limit that a refusal of these settings asks for, and says whether it has. */
    synchronized boolean raiseFor(String refusal, Settings given) {
        Matcher cure = CURE.matcher(refusal);
        long limitBytes = SharedKeys.MEMORY_LIMIT.get(given);
        if (!cure.find() || Long.parseLong(cure.group(1)) > ((MOST_GROWTH * limitBytes) >> 20) + FIXED_GROWTH_MB) {
            return false;
        }
        givenBytes = limitBytes;
        raisedMb = Long.parseLong(cure.group(1));
        LoggerFactory.getLogger(RaisedLimit.class).warn(notice(given));
        return true;
    }

    /** A change that sets another limit is held to that one. */
    synchronized Settings applyTo(Settings given) {
        return holdsFor(given) ? given.with(SharedKeys.MEMORY_LIMIT.name(), raisedMb + "MB") : given;
    }

    /** Empty unless the limit of these settings is raised. */
    synchronized String notice(Settings given) {
        return holdsFor(given)
                ? "memory.limit is " + Sizes.describe(givenBytes) + ", but these settings need " + raisedMb
                        + " MB, which the gateway takes. Set memory.limit=" + raisedMb + "MB or more."
                : "";
    }

    private boolean holdsFor(Settings given) {
        return raisedMb > 0 && SharedKeys.MEMORY_LIMIT.get(given) == givenBytes;
    }
}
