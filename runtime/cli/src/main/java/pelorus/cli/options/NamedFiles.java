package pelorus.cli.options;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.support.settings.SettingsFile;

/** Finds the files that a settings file names: from the working folder, or else beside the settings file. */
record NamedFiles(Path settingsFile) {
    private static final String KEYS =
            "source\\.path|array\\.calibration|mqtt\\.\\w+\\.file|update\\.(keys|recovery\\.key)";

    String resolve(String key, String value) {
        if (!key.matches(KEYS) || value.isEmpty() || new File(value).exists()) {
            return value;
        }
        boolean paths = key.equals(SourceKeys.PATH.name());
        for (String name : List.of(value, SettingsFile.bare(value))) {
            Optional<String> found = find(name);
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
        List<String> found = items.stream().map(name -> find(name).orElse(name)).toList();
        return found.equals(items) ? uncommented : paths ? SourceKeys.pathValue(found) : String.join(",", found);
    }

    private Optional<String> find(String name) {
        File beside = new File(settingsFile.toAbsolutePath().toFile().getParentFile(), name);
        return Stream.of(new File(name), beside)
                .filter(file -> !name.isEmpty() && !name.equals("-") && file.exists())
                .map(File::getPath)
                .findFirst();
    }
}
