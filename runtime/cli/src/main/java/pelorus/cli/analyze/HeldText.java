package pelorus.cli.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.stream.Stream;
import pelorus.support.io.Failures;

/** Text that waits for its turn in a temporary file, which has no name and so cannot be left behind. */
final class HeldText implements Closeable {
    private static final String CURE = ". Name a folder with room, as in JAVA_OPTS=-Djava.io.tmpdir=/var/tmp.";

    private final FileChannel file;
    private final PrintWriter writer;

    HeldText() throws IOException {
        try {
            file = FileChannel.open(Files.createTempFile("pelorus", null), READ, WRITE, DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw new IOException("--each cannot make a temporary file: " + Failures.reason(e) + CURE, e);
        }
        writer = new PrintWriter(Channels.newOutputStream(file), false, UTF_8);
    }

    PrintWriter writer() {
        return writer;
    }

    /** All that was written. */
    Stream<String> lines() throws IOException {
        if (writer.checkError()) {
            throw new IOException("--each cannot write its temporary file" + CURE);
        }
        return new BufferedReader(Channels.newReader(file.position(0), UTF_8)).lines();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
