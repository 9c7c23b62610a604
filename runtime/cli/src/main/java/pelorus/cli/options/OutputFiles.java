package pelorus.cli.options;

import java.io.IOException;
import java.nio.file.Path;
import pelorus.api.BadInputException;
import pelorus.support.io.DurableFiles;
import pelorus.support.io.Failures;

/** Writes the files that a command's options name. */
public final class OutputFiles {
    private OutputFiles() {}

    /** Whole or not at all. {@code cure} is the sentence that ends the error. */
    public static void replace(Path file, byte[] content, String cure) {
        try {
            DurableFiles.replace(file, content);
        } catch (IOException e) {
            throw new BadInputException("Cannot write " + file + ": " + Failures.reason(e) + ". " + cure, e);
        }
    }
}
