package pelorus.cli.options;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.frontend.plan.SensorPositions;
import pelorus.support.settings.Catalog;
import pelorus.support.settings.Quoted;
import pelorus.support.settings.SettingsFile;

/** Settings as a user writes them: with keys in any case, and with files that are named from the settings file's folder. */
public final class UserSettings {
    private static final String ENDING = ".properties";
    private static final String KEYS_OF_FILES =
            "source\\.path|array\\.calibration|mqtt\\.\\w+\\.file|update\\.(keys|recovery\\.key)";

    private static @Nullable Catalog catalog;

    private UserSettings() {}

    /** Refuses the first unknown key or bad value. */
    public static Settings checked(Settings settings) {
        catalog().check(settings);
        return settings;
    }

    /** Read only once, since that opens every jar on the class path. */
    private static synchronized Catalog catalog() {
        if (catalog == null) {
            catalog = new Catalog(List.of());
        }
        return catalog;
    }

    /** A settings file or a profile, with these settings in place of its own. */
    public static Settings over(Path file, Settings given) {
        Path found = fileOrProfile(file);
        Map<String, String> values = knownInAnyCase(SettingsFile.read(found));
        values.replaceAll((key, value) -> withFilesFound(key, value, found));
        if (SensorPositions.isGiven(given)) { // another way to say where the sensors are replaces the file's
            SensorPositions.KEYS.forEach(key -> values.remove(key.name()));
        }
        return new Settings(values).with(given.values());
    }

    /** The settings files for known arrays that come with Pelorus. */
    public static List<String> profiles() {
        return Stream.ofNullable(profileFolder().toFile().list())
                .flatMap(Stream::of)
                .filter(name -> name.endsWith(ENDING))
                .map(name -> name.replace(ENDING, ""))
                .sorted()
                .toList();
    }

    /** A file of that name wins over a profile. */
    public static Path fileOrProfile(Path given) {
        String name = given.toString().toLowerCase(Locale.ROOT).replace(ENDING, "");
        if (Files.exists(given)) {
            return given;
        }
        if (profiles().contains(name)) {
            return profileFolder().resolve(name + ENDING);
        }
        if (given.toString().matches("[\\w-]+") && !profiles().isEmpty()) {
            throw new BadInputException(
                    Quoted.of(given.toString()) + " is neither a settings file nor a profile. The profiles are "
                            + String.join(", ", profiles()) + ".");
        }
        return given;
    }

    /** The keys of an added bundle, and the names of zones, keep their case. */
    static Map<String, String> knownInAnyCase(Map<String, String> typed) {
        Map<String, String> values = new LinkedHashMap<>();
        typed.forEach((key, value) -> {
            String lower = key.toLowerCase(Locale.ROOT);
            values.put(lower.equals(key) || catalog().keys().contains(lower) ? lower : key, value);
        });
        return values;
    }

    /** A value may be one file's name as it stands, a name in quotes or before a comment, or a list of names. */
    private static String withFilesFound(String key, String value, Path settingsFile) {
        if (!key.matches(KEYS_OF_FILES) || value.isEmpty() || new File(value).exists()) {
            return value;
        }
        boolean paths = key.equals(SourceKeys.PATH.name());
        for (String name : List.of(value, SettingsFile.bare(value))) {
            Optional<String> found = find(name, settingsFile);
            if (found.isPresent()) {
                return paths ? SourceKeys.pathValue(List.of(found.get())) : found.get();
            }
        }
        String uncommented = value.replaceFirst("\\s+#\\s.*", "");
        if (uncommented.contains("\"") || !(paths || key.endsWith("keys"))) {
            return uncommented;
        }
        List<String> items =
                Stream.of(uncommented.split(",", -1)).map(String::strip).toList();
        List<String> found = items.stream()
                .map(name -> find(name, settingsFile).orElse(name))
                .toList();
        return found.equals(items) ? uncommented : paths ? SourceKeys.pathValue(found) : String.join(",", found);
    }

    /** From the working folder, or else beside the settings file. */
    private static Optional<String> find(String name, Path settingsFile) {
        File beside = new File(settingsFile.toAbsolutePath().toFile().getParentFile(), name);
        return Stream.of(new File(name), beside)
                .filter(file -> !name.isEmpty() && !name.equals("-") && file.exists())
                .map(File::getPath)
                .findFirst();
    }

    private static Path profileFolder() {
        return Path.of(System.getProperty("pelorus.home", ""), "config", "profiles");
    }
}
