package pelorus.acquisition.live;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;
import pelorus.support.settings.Secrets;

/** {@code source.type = command}: samples from a program's standard output. */
@Component
public final class CommandSourceFactory implements SourceFactory {
    private static final int MIN_SECRET_LENGTH = 4;
    private static final Program.Cures CURES =
            new Program.Cures("Install it, or give its full path in source.command.", "Try source.command by hand.");

    @Override
    public String type() {
        return "command";
    }

    @Override
    public SampleSource open(Settings settings, String bookmark) throws IOException {
        List<String> words = SourceKeys.COMMAND
                .find(settings)
                .orElseThrow(() -> new BadInputException(
                        "Set source.command to the program that writes the samples, with its arguments."));
        // Faults are published, so they name the program alone: its arguments may hold a password.
        return FeedSource.open(
                new Program("The program " + words.get(0), words, secretsIn(words), Map.of(), CURES), settings);
    }

    /** Any argument may be a password, except the name of an option and what is too short to be told from other text. */
    private static List<String> secretsIn(List<String> words) {
        return words.stream()
                .skip(1)
                .flatMap(word -> Stream.concat(
                        Stream.of(
                                word.replaceFirst("^--[\\w-]+=?|^-\\w", ""), word.substring(word.lastIndexOf(':') + 1)),
                        Secrets.in(word).stream()))
                .filter(secret -> secret.length() >= MIN_SECRET_LENGTH && !secret.startsWith("-"))
                .toList();
    }
}
