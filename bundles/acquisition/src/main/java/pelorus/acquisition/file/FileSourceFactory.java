package pelorus.acquisition.file;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.zip.ZipException;
import org.osgi.service.component.annotations.Component;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.matrix.LabelledMatrix;
import pelorus.acquisition.matrix.Matrix;
import pelorus.acquisition.matrix.Stores;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.pcm.PcmReader;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.recording.Recording;
import pelorus.acquisition.recording.RecordingSet;
import pelorus.acquisition.recording.RecordingSetSource;
import pelorus.acquisition.sigmf.Sigmf;
import pelorus.acquisition.wav.WavHeader;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.Failures;
import pelorus.support.settings.Quoted;
import pelorus.support.swap.Replay;

/** {@code source.type = file}: recordings in files, a named pipe or standard input. */
@Component
public final class FileSourceFactory implements SourceFactory {
    private static final String STANDARD_INPUT = "-";

    @Override
    public String type() {
        return "file";
    }

    @Override
    public SampleSource open(Settings settings, String bookmark) throws IOException {
        List<String> names = names(settings);
        if (names.equals(List.of(STANDARD_INPUT))) {
            return Pipes.standardInput(System.in, settings, bookmark);
        }
        Stores stores = new Stores();
        try {
            return open(names, settings, bookmark, stores);
        } catch (IOException | RuntimeException e) {
            stores.close();
            throw e;
        }
    }

    private static SampleSource open(List<String> names, Settings settings, String bookmark, Stores stores)
            throws IOException {
        List<Recording> parts = new ArrayList<>();
        int arrays = 0;
        for (String name : names) {
            Path file = path(name);
            if (name.equals(STANDARD_INPUT) || isPipe(file)) {
                if (names.size() > 1) {
                    throw new BadInputException(name + " is a pipe, which must be the only input. Join the channels"
                            + " first, as in: sox -M a.wav b.wav -t wav - | pelorus analyze -");
                }
                return Pipes.named(file, settings, bookmark);
            }
            List<Recording> found = recordingsIn(file, settings, stores);
            arrays += channelsOf(found) > 1 ? 1 : 0;
            parts.addAll(found);
            if (parts.size() > SourceKeys.MAX_CHANNELS) {
                throw RecordingSet.tooManyChannels();
            }
        }
        if (arrays > 1) {
            parts.set(
                    0,
                    parts.get(0)
                            .withWarning(arrays + " files of several channels are joined as one array of "
                                    + channelsOf(parts) + "; if they are separate takes, give analyze --each"));
        }
        RecordingSet take =
                RecordingSet.of(parts, SharedKeys.CHANNELS.find(settings).orElse(List.of()));
        return new Replay(
                first -> new RecordingSetSource(take, first), SharedKeys.LOOP.get(settings), bookmark, stores::close);
    }

    private static int channelsOf(List<Recording> parts) {
        return parts.stream().mapToInt(part -> part.format().channels()).sum();
    }

    /** A value that names a file as it stands is that file, whatever commas it has. */
    private static List<String> names(Settings settings) {
        List<String> names = SourceKeys.PATH
                .find(settings)
                .orElseThrow(() -> new BadInputException("There is no input. Name a recording, or set source.path;"
                        + " for a device, set source.type to sound, command, tcp or heimdall."));
        String whole =
                settings.values().getOrDefault(SourceKeys.PATH.name(), "").strip();
        return names.size() > 1 && Files.exists(path(whole)) ? List.of(whole) : names;
    }

    private static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new BadInputException(
                    "The file name " + Quoted.of(name) + " cannot be used: " + e.getReason()
                            + ". Rename the file, or run Pelorus in a UTF-8 locale.",
                    e);
        }
    }

    private static boolean isPipe(Path file) throws IOException {
        return Files.exists(file)
                && Files.readAttributes(file, BasicFileAttributes.class).isOther();
    }

    private static List<Recording> recordingsIn(Path file, Settings settings, Stores stores) {
        return explained(
                file,
                () -> identify(file, settings, stores).stream()
                        .map(part -> part.checkedAgainst(settings))
                        .toList());
    }

    /** The numbers of an array or a table as they are stored. Empty for any other input. */
    public static Optional<LabelledMatrix> matrixIn(
            Path file, Settings settings, Predicate<Matrix> likely, Stores stores) {
        return Files.isRegularFile(file) && !file.toFile().getName().contains(".sigmf")
                ? explained(file, () -> FileFormats.matrix(file, settings, likely, stores))
                : Optional.empty();
    }

    @FunctionalInterface
    private interface Reading<T> {
        T read() throws IOException;
    }

    private static <T> T explained(Path file, Reading<T> reading) {
        try {
            return reading.read();
        } catch (EOFException | ZipException e) {
            throw new BadInputException(file + " is cut off or damaged. Copy it again.", e);
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot read " + file + ": " + Failures.reason(e) + ". Check its path and its permissions.", e);
        }
    }

    private static List<Recording> identify(Path file, Settings settings, Stores stores) throws IOException {
        Optional<List<Recording>> sigmf = Sigmf.recordings(file, settings);
        if (sigmf.isPresent()) {
            return sigmf.get();
        }
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder. Name the recording in it, or one file for each channel.");
        }
        Blob blob = Blob.of(file);
        byte[] head = FileFormats.head(blob);
        if (WavHeader.begins(head)) {
            return List.of(WavHeader.recording(blob));
        }
        Optional<List<Recording>> known = FileFormats.recordings(file, blob, head, settings, stores);
        if (known.isPresent()) {
            return known.get();
        }
        PcmFormat format = OtherFormats.requireRaw(blob.name(), head, settings);
        Recording raw = Recording.of(blob, format, 0, blob.sizeBytes() / format.bytesPerSample());
        int strayBytes = (int) (blob.sizeBytes() % format.bytesPerSample());
        return List.of(strayBytes == 0 ? raw : raw.withWarning(PcmReader.strayWarning(blob.name(), strayBytes)));
    }
}
