package pelorus.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pelorus.api.Settings;
import pelorus.support.settings.SettingsFile;
import picocli.CommandLine.Option;

/** {@code --config} and {@code --set}. */
public final class SettingsOptions {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "A settings file, such as config/pelorus.properties.")
    private @Nullable Path file;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Sets any key, and wins over the file.")
    private List<String> assignments = new ArrayList<>();

    /** The file, then the command's own options, then {@code --set}. Not yet checked against the catalog. */
    public Settings settings(Map<String, String> fromOptions) {
        return new Settings(file == null ? Map.of() : SettingsFile.read(file))
                .with(fromOptions)
                .with(SettingsFile.parseAssignments(assignments));
    }
}
