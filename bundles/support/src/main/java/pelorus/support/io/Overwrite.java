package pelorus.support.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import pelorus.api.BadInputException;

/** Keeps a command from replacing a file that it did not write, unless the user has said {@code --force}. */
public record Overwrite(boolean forced) {
    private static final int EDGE_BYTES = 4096;

    /** Tells a command's own output. */
    @FunctionalInterface
    public interface Own {
        boolean test(Path file) throws IOException;
    }

    /** An empty file, a pipe and a device hold nothing that could be lost. */
    public void check(Path file, Own own) throws IOException {
        if (!forced && Files.isRegularFile(file) && Files.size(file) > 0 && !own.test(file)) {
            throw new BadInputException(
                    file + " exists, and this command did not write it. Give another name, or --force to replace it.");
        }
    }

    /** Files whose first or last bytes, read as Latin-1, hold this pattern. */
    public static Own marked(String regex) {
        return file -> {
            try (InputStream in = Files.newInputStream(file)) {
                String start = new String(in.readNBytes(EDGE_BYTES), ISO_8859_1);
                in.skipNBytes(Math.max(0, Files.size(file) - 2L * EDGE_BYTES));
                return Pattern.compile(regex, Pattern.DOTALL)
                        .matcher(start + new String(in.readNBytes(EDGE_BYTES), ISO_8859_1))
                        .find();
            }
        };
    }
}
