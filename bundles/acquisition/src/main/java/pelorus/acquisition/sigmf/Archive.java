package pelorus.acquisition.sigmf;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.stream.Blocking;
import pelorus.api.BadInputException;
import pelorus.support.recording.SigmfNames;

/** The members of a tar, gzipped tar or zip file. They are read in place: nothing is unpacked to the disk. */
final class Archive implements Folder {
    static final int MAX_MEMBERS = 4096;
    static final int MAX_NAME_CHARACTERS = 1024;

    private final Blob file;
    private final Map<String, Blob> members = new LinkedHashMap<>();

    Archive(Blob file) throws IOException {
        this.file = file;
        byte[] head;
        try (InputStream in = file.open()) {
            head = in.readNBytes(4);
        }

        switch (HexFormat.of().formatHex(head).replaceFirst("^1f8b.*", "gzip")) {
            case "504b0304" -> listZip();
            case "gzip" -> listTar(() -> wrap(file, packed -> new GZIPInputStream(packed, 8192)), Long.MAX_VALUE);
            default -> listTar(file::open, file.sizeBytes());
        }
    }

    static boolean isNamedAsOne(String name) {
        return name.matches("(?s).*\\.sigmf(\\.tar)?(\\.gz|\\.zip)?");
    }

    @Override
    public Optional<Blob> find(String name) {
        return Optional.ofNullable(members.get(name));
    }

    /** Leaves out the {@code ._} companions that macOS adds. */
    List<String> endingIn(String ending) {
        return members.keySet().stream()
                .filter(name -> name.endsWith(ending) && !("/" + name).contains("/._"))
                .toList();
    }

    /** A listed recording may lie in any folder of an archive. */
    @Override
    public String locate(String collection, String listed, String statedIn) {
        String beside = Folder.sibling(collection, listed, statedIn);
        return members.containsKey(beside + SigmfNames.META)
                ? beside
                : members.keySet().stream()
                        .filter(name -> ("/" + name).endsWith("/" + listed + SigmfNames.META))
                        .map(SigmfNames::baseOf)
                        .findFirst()
                        .orElse(beside);
    }

    private void listTar(Blocking.Opening<InputStream> tar, long sizeBytes) throws IOException {
        Blob whole = new Blob(file.name(), sizeBytes, tar);
        try (InputStream in = tar.open()) {
            for (TarIndex.Member member : new TarIndex(in, file.name()).list(sizeBytes)) {
                add(member.name(), member.sizeBytes(), () -> wrap(whole, member::seekIn));
            }
        }
    }

    /** As a stream, since {@code ZipFile} would hold a directory of any size in memory. */
    private void listZip() throws IOException {
        try (ZipInputStream zip = unzip(file.open())) {
            int entries = 0;
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                int index = entries++;
                if (index == MAX_MEMBERS) {
                    throw tooManyMembers(file.name());
                }
                add(
                        entry.getName(),
                        zip.transferTo(OutputStream.nullOutputStream()),
                        () -> wrap(file, in -> entry(in, index)));
            }
        } catch (IllegalArgumentException e) {
            throw new IOException("a member's header is damaged", e);
        }
    }

    static BadInputException tooManyMembers(String name) {
        return new BadInputException(name + " has more than " + MAX_MEMBERS
                + " members, the most that Pelorus reads. Unpack it, and name the recording.");
    }

    private void add(String name, long sizeBytes, Blocking.Opening<InputStream> contents) {
        if (name.length() <= MAX_NAME_CHARACTERS) {
            String shown = file.name() + "/" + name.replaceAll("\\p{Cc}", "?");
            members.put(name, new Blob(shown, sizeBytes, contents));
        }
    }

    private static InputStream entry(InputStream in, int index) throws IOException {
        ZipInputStream zip = unzip(in);
        for (int i = 0; i <= index; i++) {
            zip.getNextEntry();
        }
        return zip;
    }

    private static ZipInputStream unzip(InputStream in) {
        return new ZipInputStream(new BufferedInputStream(in), StandardCharsets.ISO_8859_1);
    }

    private interface Wrapper {
        InputStream around(InputStream in) throws IOException;
    }

    private static InputStream wrap(Blob inner, Wrapper wrapper) throws IOException {
        InputStream in = inner.open();
        try {
            return wrapper.around(in);
        } catch (IOException e) {
            Blocking.close(in);
            throw e;
        }
    }
}
