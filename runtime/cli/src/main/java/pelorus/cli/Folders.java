package pelorus.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import pelorus.api.BadInputException;
import pelorus.support.io.Failures;

/** Folders that the user names for results. */
public final class Folders {
    private Folders() {}

    /** Creates the folder, or refuses it before any work is done. */
    public static void prepare(Path folder, String option) {
        String cure = ". Name a folder that you may write in.";
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new BadInputException(option + " cannot create " + folder + ": " + Failures.reason(e) + cure, e);
        }
        if (!Files.isWritable(folder)) {
            throw new BadInputException(option + " cannot write in " + folder + cure);
        }
    }
}
