package pelorus.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pelorus.api.Settings;
import pelorus.frontend.plan.SensorPositions;
import pelorus.support.settings.Catalog;
import pelorus.support.settings.SettingsFile;
import picocli.CommandLine.Option;

/** {@code --config} and {@code --set}. */
public final class SettingsOptions {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "A settings file, or the name of a profile such as ps3-eye.")
    private @Nullable Path file;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Sets any key, and wins over the file.")
    private List<String> assignments = new ArrayList<>();

    /** The file, then the command's own options, then {@code --set}. Not yet checked against the catalog. */
    public Settings settings(Map<String, String> fromOptions) {
        Settings given = new Settings(fromOptions).with(knownInAnyCase(SettingsFile.parseAssignments(assignments)));
        return file == null ? given : over(file, given);
    }

    /** A settings file or a profile, with these settings in place of its own. */
    public static Settings over(Path file, Settings given) {
        Path found = Profiles.fileOrProfile(file);
        Map<String, String> values = knownInAnyCase(SettingsFile.read(found));
        values.replaceAll(new NamedFiles(found)::resolve);
        if (SensorPositions.isGiven(given)) { // another way to say where the sensors are replaces the file's
            SensorPositions.KEYS.forEach(key -> values.remove(key.name()));
        }
        return new Settings(values).with(given.values());
    }

    /** The keys of an added bundle, and the names of zones, keep their case. */
    private static Map<String, String> knownInAnyCase(Map<String, String> typed) {
        if (typed.keySet().stream().allMatch(key -> key.equals(key.toLowerCase(Locale.ROOT)))) {
            return typed;
        }
        try (Catalog catalog = new Catalog(List.of())) {
            Set<String> known = catalog.keys();
            Map<String, String> values = new LinkedHashMap<>();
            typed.forEach((key, value) -> values.put(
                    known.contains(key.toLowerCase(Locale.ROOT)) ? key.toLowerCase(Locale.ROOT) : key, value));
            return values;
        }
    }
}
