package pelorus.cli.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import pelorus.api.BadInputException;
import pelorus.support.settings.Quoted;

/** The settings files for known arrays that come with Pelorus. */
public final class Profiles {
    private static final String ENDING = ".properties";

    private Profiles() {}

    public static List<String> names() {
        return Stream.ofNullable(folder().toFile().list())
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
        if (names().contains(name)) {
            return folder().resolve(name + ENDING);
        }
        if (given.toString().matches("[\\w-]+") && !names().isEmpty()) {
            throw new BadInputException(
                    Quoted.of(given.toString()) + " is neither a settings file nor a profile. The profiles are "
                            + String.join(", ", names()) + ".");
        }
        return given;
    }

    private static Path folder() {
        return Path.of(System.getProperty("pelorus.home", ""), "config", "profiles");
    }
}
