package pelorus.cli.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard output, which can tell a reader that has seen enough, as {@code head} does, from a full disk. */
public final class StandardOutput extends PrintWriter {
    private static final int TYPE_MASK = 0xF000;
    private static final int PIPE = 0x1000;
    private static final int SOCKET = 0xC000;

    public StandardOutput() {
        super(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    }

    /** Whether the reader has gone. Any other failure to write is thrown. */
    public static boolean readerLeft(PrintWriter out) throws IOException {
        if (!out.checkError()) {
            return false;
        }
        int type = out instanceof StandardOutput
                ? (int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & TYPE_MASK
                : 0;
        if (type != PIPE && type != SOCKET) {
            throw new IOException("Standard output is closed or full.");
        }
        return true;
    }
}
