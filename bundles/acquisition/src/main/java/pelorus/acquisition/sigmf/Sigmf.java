package pelorus.acquisition.sigmf;

import static pelorus.support.recording.SigmfNames.DATA;
import static pelorus.support.recording.SigmfNames.GEOMETRY;
import static pelorus.support.recording.SigmfNames.META;
import static pelorus.support.recording.SigmfNames.baseOf;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.recording.Recording;
import pelorus.acquisition.recording.RecordingSet;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.support.io.Shell;
import pelorus.support.json.JsonValue;
import pelorus.support.recording.SigmfNames;
import pelorus.support.settings.Quoted;

/** Finds the recordings behind any of SigMF's file names. */
public final class Sigmf {
    private static final String COLLECTION = ".sigmf-collection";
    private static final String ARCHIVE = "(?s).*\\.sigmf(\\.tar)?(\\.gz|\\.zip)?";
    private static final String NAMED_STREAMS = "a list of recordings, each with a name and a hash";

    /** Where the files are, if not on the disk. */
    private final @Nullable Archive archive;

    private final Settings settings;
    private int capturesLeft = Metadata.MAX_CAPTURES;

    private Sigmf(@Nullable Archive archive, Settings settings) {
        this.archive = archive;
        this.settings = settings;
    }

    /** Empty if the name is none of SigMF's. A data file whose type the user gives is raw, if it has no metadata. */
    public static Optional<List<Recording>> recordings(Path file, Settings settings) throws IOException {
        String name = file.toString();
        Sigmf onDisk = new Sigmf(null, settings);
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
        return isSigmf
                ? Optional.of(List.of(onDisk.recording(onDisk.metadata(base), base, List.of())))
                : Optional.empty();
    }

    private Recording recording(Metadata metadata, String base, List<JsonValue> arrayGeometry) throws IOException {
        PcmFormat format = metadata.format(settings);
        String dataset = metadata.global
                .text("core:dataset")
                .map(name -> sibling(base, name, metadata.global.file()))
                .orElse(base + DATA);
        return metadata.recording(require(dataset), format, arrayGeometry);
    }

    private Metadata metadata(String base) throws IOException {
        Metadata metadata = new Metadata(require(base + META), capturesLeft);
        capturesLeft -= metadata.captures();
        return metadata;
    }

    private List<Recording> collection(String name) throws IOException {
        Blob file = require(name);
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
            String base = locate(name, baseOf(listed), file.name());
            Recording recording = recording(metadata(base), base, collection.items(GEOMETRY));
            Blob meta = require(base + META);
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
        List<String> collections = endingIn(COLLECTION);
        if (collections.size() == 1) {
            return collection(collections.get(0));
        }
        List<String> members = endingIn(META);
        Map<Long, Recording> byChannel = new TreeMap<>();
        for (String meta : members) {
            Metadata metadata = metadata(baseOf(meta));
            byChannel.put(metadata.firstChannel(), recording(metadata, baseOf(meta), List.of()));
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
        try (InputStream in = file.openBounded()) {
            MessageDigest digest = MessageDigest.getInstance("SHA-512");
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The recording that a collection lists: beside it, in a folder of its own name, or anywhere in an archive. */
    private String locate(String collection, String listed, String statedIn) throws IOException {
        String beside = sibling(collection, listed, statedIn);
        for (String base : List.of(beside, beside + "/" + listed)) {
            if (find(base + META).isPresent()) {
                return base;
            }
        }
        return endingIn("/" + listed + META).stream()
                .map(SigmfNames::baseOf)
                .findFirst()
                .orElse(beside);
    }

    /** Metadata may not lead out of its own folder. */
    private static String sibling(String file, String name, String statedIn) {
        if (name.startsWith("/") || List.of(name.split("/", -1)).contains("..")) {
            throw new BadInputException(statedIn + " names " + Quoted.of(name)
                    + ", which is outside its folder. Put the files side by side, and give the name alone.");
        }
        return file.substring(0, file.lastIndexOf('/') + 1) + name;
    }

    private Blob require(String name) throws IOException {
        return find(name)
                .orElseThrow(() -> new BadInputException("Cannot read " + name.replaceAll("\\p{Cc}", "?")
                        + ": no such file. A SigMF recording needs both its " + META + " and its "
                        + DATA + " file, side by side."));
    }

    private Optional<Blob> find(String name) throws IOException {
        if (archive != null) {
            return Optional.ofNullable(archive.members.get(name));
        }
        try {
            Path file = Path.of(name);
            return Files.isRegularFile(file) ? Optional.of(Blob.of(file)) : Optional.empty();
        } catch (InvalidPathException noSuchName) {
            return Optional.empty();
        }
    }

    /** An archive's members with this ending, without the {@code ._} companions of macOS. The disk is never searched. */
    private List<String> endingIn(String ending) {
        return Stream.ofNullable(archive)
                .flatMap(found -> found.members.keySet().stream())
                .filter(name -> ("/" + name).endsWith(ending) && !("/" + name).contains("/._"))
                .toList();
    }
}
