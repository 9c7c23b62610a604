package pelorus.lab.export;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import pelorus.support.io.Overwrite;

/** The arrays of one export, each created when it is first named. */
final class NpyFolder implements Closeable {
    /** NumPy itself ends its header with a comma. */
    private static final Overwrite.Own OWN = Overwrite.marked("\\A.NUMPY[^}]*\\)}");

    private final Overwrite overwrite;
    private final Path folder;
    private final Map<String, NpyFile> files = new LinkedHashMap<>();

    NpyFolder(Path folder, Overwrite overwrite) {
        this.overwrite = overwrite;
        this.folder = folder;
    }

    NpyFile array(String name, NpyFile.Type type, int... rowShape) throws IOException {
        NpyFile file = files.get(name);
        if (file == null) {
            overwrite.check(folder.resolve(name + ".npy"), OWN);
            file = new NpyFile(folder.resolve(name + ".npy"), type, rowShape);
            files.put(name, file);
        }
        return file;
    }

    void commit() throws IOException {
        for (NpyFile file : files.values()) {
            file.commit();
        }
    }

    @Override
    public void close() throws IOException {
        for (NpyFile file : files.values()) {
            file.close();
        }
    }
}
