package pelorus.acquisition.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import pelorus.acquisition.array.Mat4;
import pelorus.acquisition.array.Mat5;
import pelorus.acquisition.array.Npy;
import pelorus.acquisition.audio.AudioFiles;
import pelorus.acquisition.flac.Flac;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.matrix.LabelledMatrix;
import pelorus.acquisition.matrix.Matrix;
import pelorus.acquisition.matrix.MatrixReading;
import pelorus.acquisition.matrix.Stores;
import pelorus.acquisition.matrix.Variables;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.recording.Recording;
import pelorus.acquisition.table.Dialect;
import pelorus.acquisition.table.Table;
import pelorus.api.Settings;

/** The formats that are read from files but not from pipes, each known by its first bytes. */
final class FileFormats {
    static final int HEAD_BYTES = 1024;

    private enum Format {
        FLAC("FLAC", "fLaC"),
        AIFF("AIFF", "FORM....AIF[FC]"),
        CAF("Core Audio Format (CAF)", "caff\\x00\\x01"),
        WAVE64("Wave64", "riff\\x2E\\x91"),
        NPY("a NumPy array", "\\x93NUMPY"),
        NPZ("a NumPy archive", "PK\\x03\\x04.{26}[^\\x00/]{1,255}?\\.npy"),
        MAT("a MATLAB file", "MATLAB 5\\.0");

        private final String label;
        private final String firstBytes;

        Format(String label, String firstBytes) {
            this.label = label;
            this.firstBytes = firstBytes;
        }

        static Optional<Format> of(byte[] head) {
            String start = new String(head, ISO_8859_1);
            return Stream.of(values())
                    .filter(format -> start.matches("(?s)" + format.firstBytes + ".*"))
                    .findFirst();
        }
    }

    private FileFormats() {}

    static Optional<String> nameOf(byte[] head) {
        return Format.of(head).map(format -> format.label);
    }

    /** Empty if it is none of them. */
    static Optional<List<Recording>> recordings(Path file, Blob blob, byte[] head, Settings settings, Stores stores)
            throws IOException {
        Optional<Variables> variables = variables(file, head, settings, stores);
        if (variables.isPresent()) {
            return Optional.of(variables.get().recordings(settings));
        }
        Optional<Format> format = Flac.begins(blob) ? Optional.of(Format.FLAC) : Format.of(head);
        if (format.isPresent()) {
            return Optional.of(List.of(
                    switch (format.get()) {
                        case FLAC -> Flac.recording(blob);
                        case AIFF -> AudioFiles.aiff(blob);
                        case CAF -> AudioFiles.caf(blob);
                        default -> AudioFiles.wave64(blob);
                    }));
        }
        Optional<Dialect> dialect = isRaw(file, settings) ? Optional.empty() : Dialect.of(blob);
        return dialect.isEmpty()
                ? Optional.empty()
                : Optional.of(List.of(new MatrixReading(Table.ofSamples(blob, dialect.get(), stores), settings)
                        .recording(Optional.empty())));
    }

    /** Empty unless it is an array or a table. */
    static Optional<LabelledMatrix> matrix(Path file, Settings settings, Predicate<Matrix> likely, Stores stores)
            throws IOException {
        Blob blob = Blob.of(file);
        Optional<Variables> variables = variables(file, head(blob), settings, stores);
        if (variables.isPresent()) {
            return Optional.of(variables.get().matrix(settings, likely));
        }
        Optional<Dialect> dialect = isRaw(file, settings) ? Optional.empty() : Dialect.of(blob);
        return dialect.isEmpty() ? Optional.empty() : Optional.of(Table.ofObservations(blob, dialect.get(), stores));
    }

    static byte[] head(Blob blob) throws IOException {
        try (InputStream in = blob.open()) {
            return in.readNBytes(HEAD_BYTES);
        }
    }

    private static Optional<Variables> variables(Path file, byte[] head, Settings settings, Stores stores)
            throws IOException {
        Optional<Format> format = Format.of(head);
        if (format.isEmpty()) {
            return Mat4.begins(head) && !isRaw(file, settings)
                    ? Optional.of(Mat4.read(file, stores))
                    : Optional.empty();
        }
        return switch (format.get()) {
            case NPY -> Optional.of(Npy.read(file, stores));
            case NPZ -> Optional.of(Npy.readZip(file, stores));
            case MAT -> Optional.of(Mat5.read(file, stores));
            default -> Optional.empty();
        };
    }

    /** A header wins over {@code --raw}, but text does so only under the name of a table. */
    private static boolean isRaw(Path file, Settings settings) {
        return SourceKeys.RAW.isSet(settings) && !file.toString().matches("(?is).*\\.(csv|tsv|txt|mat)");
    }
}
