package pelorus.acquisition.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.matrix.Stores;
import pelorus.acquisition.recording.Recording;
import pelorus.acquisition.recording.RecordingSet;
import pelorus.acquisition.stream.Blocking;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;
import pelorus.protocol.keys.SharedKeys;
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
        return Blocking.orClose(stores, () -> open(names, settings, bookmark, stores));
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
            List<Recording> found = new InputFile(file, settings, stores).recordings();
            arrays += RecordingSet.channelsOf(found) > 1 ? 1 : 0;
            parts.addAll(found);
            if (parts.size() > SourceKeys.MAX_CHANNELS) {
                throw RecordingSet.tooManyChannels();
            }
        }
        if (arrays > 1) {
            String warning = arrays + " files of several channels are joined as one array of "
                    + RecordingSet.channelsOf(parts) + "; if they are separate takes, give analyze --each";
            parts.set(0, parts.get(0).withWarning(warning));
        }
        List<Integer> used = SharedKeys.CHANNELS.find(settings).orElse(List.of());
        return new Replay(
                first -> new RecordingSet(parts, used, first), SharedKeys.LOOP.get(settings), bookmark, stores::close);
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
            String why = e.getReason() + ". Rename the file, or run Pelorus in a UTF-8 locale.";
            throw new BadInputException("The file name " + Quoted.of(name) + " cannot be used: " + why, e);
        }
    }

    private static boolean isPipe(Path file) throws IOException {
        return Files.exists(file)
                && Files.readAttributes(file, BasicFileAttributes.class).isOther();
    }
}
