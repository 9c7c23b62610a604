package pelorus.host;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Bundles and settings that take effect together or not at all.
 *
 * @param id names this attempt, which runs only once
 * @param signed the verified package that it came from; empty for a change made on this machine
 * @param removed installed bundles that go, or give way to the shipped ones
 * @param unset keys that return to the local settings
 */
public record Change(
        String id,
        Optional<Signed> signed,
        List<Jar> jars,
        Set<String> removed,
        Map<String, String> settings,
        Set<String> unset) {
    /** A file below the data folder, which the installer may move away, and what messages call it. */
    public record Jar(String label, Path file) {}

    /** What replays of a package are known by. */
    public record Signed(long serial, String digest) {}

    /** Leaves out the settings, since they may be secrets. */
    @Override
    public String toString() {
        return "Change " + id;
    }
}
