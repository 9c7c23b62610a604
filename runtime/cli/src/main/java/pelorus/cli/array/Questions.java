package pelorus.cli.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.function.Consumer;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.support.settings.Key;

/** Asks on standard error, and reads the answers from standard input. */
final class Questions {
    private static final int TRIES = 3;

    private final BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    private final PrintWriter err;
    private final boolean takesDefaults;

    Questions(PrintWriter err, boolean takesDefaults) {
        this.err = err;
        this.takesDefaults = takesDefaults;
    }

    /** {@code flag} gives the same answer in a script. A question with no usual answer must have one. */
    String ask(String question, String flag, Optional<String> usual, Consumer<String> check) throws IOException {
        for (int tried = 1; ; tried++) {
            String line = null;
            if (!takesDefaults) {
                String hint = usual.orElse("").isEmpty() ? "" : " [" + usual.get() + "]";
                err.print(question + hint + " ");
                err.flush();
                line = in.readLine();
            }
            String answer = Optional.ofNullable(line)
                    .map(String::strip)
                    .filter(text -> !text.isEmpty())
                    .or(() -> usual)
                    .orElseThrow(() -> new BadInputException(question + " Answer that, or give " + flag + "."));
            try {
                check.accept(answer);
                return answer;
            } catch (BadInputException e) {
                if (line == null || tried == TRIES) {
                    throw e;
                }
                err.println(e.getMessage());
            }
        }
    }

    /** The settings, with this key asked for if it was not set. */
    Settings complete(Settings settings, Key<?> key, String question, Optional<String> usual) throws IOException {
        if (key.isSet(settings)) {
            return settings;
        }
        String flag = key.flag().orElse("--set " + key.name() + "=...");
        String answer = ask(question, flag, usual, text -> key.find(settings.with(key.name(), text)));
        return settings.with(key.name(), answer);
    }
}
