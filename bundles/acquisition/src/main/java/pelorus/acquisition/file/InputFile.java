package pelorus.acquisition.file;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.zip.ZipException;
import pelorus.acquisition.array.Mat4;
import pelorus.acquisition.array.Mat5;
import pelorus.acquisition.array.Npy;
import pelorus.acquisition.audio.AudioFiles;
import pelorus.acquisition.audio.Flac;
import pelorus.acquisition.audio.WavHeader;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.matrix.Matrix;
import pelorus.acquisition.matrix.MatrixReading;
import pelorus.acquisition.matrix.Stores;
import pelorus.acquisition.matrix.Variables;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.pcm.PcmReader;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.recording.Recording;
import pelorus.acquisition.sigmf.Sigmf;
import pelorus.acquisition.stream.Blocking;
import pelorus.acquisition.table.Table;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.support.io.Failures;

/**
 * Finds out what a file is, and hands it to the reader of that format.
 *
 * @param stores takes the files that a reader keeps open
 */
public record InputFile(Path path, Settings settings, Stores stores) {
    private static final int HEAD_BYTES = 1024;

    /** One, or several that are channels side by side. */
    List<Recording> recordings() {
        return explained(this::identify).stream()
                .map(part -> part.checkedAgainst(settings))
                .toList();
    }

    /** The numbers of an array or a table as they are stored. Empty for any other input. */
    public Optional<Matrix> matrix(Predicate<Matrix> likely) {
        if (!Files.isRegularFile(path) || path.toFile().getName().contains(".sigmf")) {
            return Optional.empty();
        }
        return explained(() -> {
            Blob file = Blob.of(path);
            Optional<Variables> variables = variables(file.readUpTo(0, HEAD_BYTES));
            if (variables.isPresent()) {
                return Optional.of(variables.get().matrix(settings, likely));
            }
            return isRaw() ? Optional.empty() : Table.of(file, stores, false);
        });
    }

    private <T> T explained(Blocking.Opening<T> reading) {
        try {
            return reading.open();
        } catch (EOFException | ZipException e) {
            throw new BadInputException(path + " is cut off or damaged. Copy it again.", e);
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot read " + path + ": " + Failures.reason(e) + ". Check its path and its permissions.", e);
        }
    }

    private List<Recording> identify() throws IOException {
        Optional<List<Recording>> sigmf = Sigmf.recordings(path, settings);
        if (sigmf.isPresent()) {
            return sigmf.get();
        }
        if (Files.isDirectory(path)) {
            throw new BadInputException(path + " is a folder. Name the recording in it, or one file for each channel.");
        }
        Blob file = Blob.of(path);
        byte[] head = file.readUpTo(0, HEAD_BYTES);
        if (WavHeader.begins(head)) {
            return List.of(WavHeader.recording(file));
        }
        Optional<Variables> variables = variables(head);
        return variables.isPresent() ? variables.get().recordings(settings) : List.of(recording(file, head));
    }

    private Optional<Variables> variables(byte[] head) throws IOException {
        return switch (FileFormat.of(head)) {
            case NPY -> Optional.of(Npy.read(path, stores));
            case NPZ -> Optional.of(Npy.readZip(path, stores));
            case MAT5 -> Optional.of(Mat5.read(path, stores));
            default -> Mat4.begins(head) && !isRaw() ? Optional.of(Mat4.read(path, stores)) : Optional.empty();
        };
    }

    private Recording recording(Blob file, byte[] head) throws IOException {
        return switch (FileFormat.of(head)) {
            case AIFF -> AudioFiles.aiff(file);
            case CAF -> AudioFiles.caf(file);
            case WAVE64 -> AudioFiles.wave64(file);
            default -> Flac.begins(file) ? Flac.recording(file) : tableOrRaw(file, head); // FLAC may follow a tag
        };
    }

    private Recording tableOrRaw(Blob file, byte[] head) throws IOException {
        Optional<Matrix> table = isRaw() ? Optional.empty() : Table.of(file, stores, true);
        if (table.isPresent()) {
            return MatrixReading.recording(table.get(), settings, Optional.empty());
        }
        PcmFormat format = FileFormat.requireRaw(file.name(), head, settings);
        Recording raw = Recording.of(file, format, 0, file.sizeBytes() / format.bytesPerSample());
        int strayBytes = (int) (file.sizeBytes() % format.bytesPerSample());
        return strayBytes == 0 ? raw : raw.withWarning(PcmReader.strayWarning(file.name(), strayBytes));
    }

    /** A header wins over {@code --raw}, but text does so only under the name of a table. */
    private boolean isRaw() {
        return SourceKeys.RAW.isSet(settings) && !path.toString().matches("(?is).*\\.(csv|tsv|txt|mat)");
    }
}
