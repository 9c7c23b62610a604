package pelorus.acquisition.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pelorus.acquisition.array.Mat4;
import pelorus.acquisition.array.Mat5;
import pelorus.acquisition.array.Npy;
import pelorus.acquisition.audio.AudioFiles;
import pelorus.acquisition.flac.Flac;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.matrix.MatrixReading;
import pelorus.acquisition.matrix.Stores;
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

    /** Empty if it is none of them. A header wins over {@code --raw}, but text does so only under the name of a table. */
    static Optional<List<Recording>> recordings(Path file, Blob blob, byte[] head, Settings settings, Stores stores)
            throws IOException {
        Optional<Format> format = Flac.begins(blob) ? Optional.of(Format.FLAC) : Format.of(head);
        if (format.isPresent()) {
            return Optional.of(
                    switch (format.get()) {
                        case FLAC -> List.of(Flac.recording(blob));
                        case AIFF -> List.of(AudioFiles.aiff(blob));
                        case CAF -> List.of(AudioFiles.caf(blob));
                        case WAVE64 -> List.of(AudioFiles.wave64(blob));
                        case NPY -> Npy.read(file, stores).recordings(settings);
                        case NPZ -> Npy.readZip(file, stores).recordings(settings);
                        case MAT -> Mat5.read(file, stores).recordings(settings);
                    });
        }
        if (SourceKeys.RAW.isSet(settings) && !blob.name().matches("(?is).*\\.(csv|tsv|txt|mat)")) {
            return Optional.empty();
        }
        if (Mat4.begins(head)) {
            return Optional.of(Mat4.read(file, stores).recordings(settings));
        }
        Optional<Dialect> dialect = Dialect.of(blob);
        return dialect.isEmpty()
                ? Optional.empty()
                : Optional.of(List.of(new MatrixReading(Table.ofSamples(blob, dialect.get(), stores), settings)
                        .recording(Optional.empty())));
    }
}
