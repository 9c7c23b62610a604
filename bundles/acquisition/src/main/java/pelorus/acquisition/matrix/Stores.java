package pelorus.acquisition.matrix;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pelorus.acquisition.stream.Blocking;
import pelorus.api.BadInputException;
import pelorus.support.io.Failures;

/** The open files behind one input. */
public final class Stores implements Closeable {
    private final List<Closeable> files = new ArrayList<>();

    public Store open(Path file) throws IOException {
        return add(new RandomAccessFile(file.toFile(), "r"), file.toString(), "");
    }

    /** It has no name on the disk, so nothing stays behind after a kill. {@code cure} is for an input that overfills it. */
    public Store temporary(String name, String cure) {
        try {
            Path file = Files.createTempFile("pelorus", null);
            try {
                return add(new RandomAccessFile(file.toFile(), "rw"), name, cure);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw noRoom(name, e);
        }
    }

    static BadInputException noRoom(String name, IOException cause) {
        return new BadInputException(
                "Cannot write a temporary file for " + name + ": " + Failures.reason(cause)
                        + ". Name a folder with room, as in JAVA_OPTS=-Djava.io.tmpdir=/var/tmp.",
                cause);
    }

    private Store add(RandomAccessFile file, String name, String cure) {
        files.add(file);
        return new Store(file, name, cure);
    }

    @Override
    public void close() {
        files.forEach(Blocking::close);
    }
}
