package pelorus.acquisition.sigmf;

import static pelorus.support.recording.SigmfNames.DATA;
import static pelorus.support.recording.SigmfNames.GEOMETRY;
import static pelorus.support.recording.SigmfNames.META;
import static pelorus.support.recording.SigmfNames.baseOf;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.recording.Recording;
import pelorus.acquisition.recording.RecordingSet;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.support.io.Shell;
import pelorus.support.json.JsonValue;

/** Finds the recordings behind any of SigMF's file names. */
public final class Sigmf {
    private static final String COLLECTION = ".sigmf-collection";
    private static final String ARCHIVE = "(?s).*\\.sigmf(\\.tar)?(\\.gz|\\.zip)?";
    private static final String NAMED_STREAMS = "a list of recordings, each with a name and a hash";

    private final Folder folder;
    private final Settings settings;
    private int capturesLeft = Metadata.MAX_CAPTURES;

    private Sigmf(Folder folder, Settings settings) {
        this.folder = folder;
        this.settings = settings;
    }

    /** Empty if the name is none of SigMF's. A data file whose type the user gives is raw, if it has no metadata. */
    public static Optional<List<Recording>> recordings(Path file, Settings settings) throws IOException {
        String name = file.toString();
        Sigmf onDisk = new Sigmf(Folder.DISK, settings);
        if (name.endsWith(COLLECTION)) {
            return Optional.of(onDisk.collection(name));
        }
        if (name.matches(ARCHIVE) && Files.isRegularFile(file)) {
            return Optional.of(new Sigmf(new Archive(Blob.of(file)), settings).allIn(name));
        }
        String base = baseOf(name);
        boolean hasMeta = Files.exists(Path.of(base + META));
        boolean isSigmf = name.endsWith(DATA)
                ? hasMeta || (Files.exists(file) && !SourceKeys.RAW.isSet(settings))
                : name.endsWith(META) || (hasMeta && !Files.isRegularFile(file));
        return isSigmf ? Optional.of(List.of(onDisk.recording(base, List.of()))) : Optional.empty();
    }

    private Recording recording(String base, List<JsonValue> arrayGeometry) throws IOException {
        return metadata(base).recording(folder, base, arrayGeometry, settings);
    }

    private Metadata metadata(String base) throws IOException {
        Metadata metadata = new Metadata(folder.require(base + META), capturesLeft);
        capturesLeft -= metadata.captures();
        return metadata;
    }

    private List<Recording> collection(String name) throws IOException {
        Blob file = folder.require(name);
        Fields collection = MetadataParser.read(file, "collection", capture -> {});
        List<JsonValue> streams = collection.items("core:streams");
        if (streams.isEmpty()) {
            throw collection.bad("core:streams", "a list of recordings");
        }
        if (streams.size() > SourceKeys.MAX_CHANNELS) {
            throw RecordingSet.tooManyChannels();
        }
        List<Recording> recordings = new ArrayList<>();
        for (JsonValue stream : streams) {
            List<JsonValue> pair =
                    stream.items().size() == 2 ? stream.items() : List.of(stream.get("name"), stream.get("hash"));
            String listed = pair.get(0).text().orElseThrow(() -> collection.bad("core:streams", NAMED_STREAMS));
            String base = folder.locate(name, baseOf(listed), file.name());
            Recording recording = recording(base, collection.items(GEOMETRY));
            Blob meta = folder.require(base + META);
            String hash = sha512(meta);
            recordings.add(
                    pair.get(1).text().orElse(hash).equalsIgnoreCase(hash)
                            ? recording
                            : recording.withWarning(meta.name() + " has changed since the collection was made"));
        }
        return recordings;
    }

    /** With no collection to say so, several recordings are one array only if each has its own place in it. */
    private List<Recording> allIn(String name) throws IOException {
        List<String> collections = folder.endingIn(COLLECTION);
        if (collections.size() == 1) {
            return collection(collections.get(0));
        }
        List<String> members = folder.endingIn(META);
        Map<Long, Recording> byChannel = new TreeMap<>();
        for (String meta : members) {
            Metadata metadata = metadata(baseOf(meta));
            byChannel.put(metadata.firstChannel(), metadata.recording(folder, baseOf(meta), List.of(), settings));
        }
        if (members.isEmpty()) {
            throw new BadInputException(
                    name + " holds no " + META + " file, so it is no SigMF archive. Check the file.");
        }
        if (byChannel.size() == members.size()) {
            return List.copyOf(byChannel.values());
        }
        throw new BadInputException(
                name + " holds " + members.size() + " recordings, and does not say that they are the"
                        + " channels of one array. Unpack it, and name one of them, or several in the array's order: "
                        + (name.endsWith(".zip") ? "unzip " : "tar -xf ") + Shell.file(name));
    }

    private static String sha512(Blob file) throws IOException {
        try (InputStream in = new BoundedStream(file)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-512");
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
