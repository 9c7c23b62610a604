package pelorus.acquisition.sigmf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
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

/** The members of a tar, gzipped tar or zip file. They are read in place: nothing is unpacked to the disk. */
final class Archive implements Folder {
    static final int MAX_MEMBERS = 4096;
    static final int MAX_NAME_CHARACTERS = 1024;

    private final Blob file;
    private final Map<String, Blob> members = new LinkedHashMap<>();

    Archive(Blob file) throws IOException {
        this.file = file;
        String magic = HexFormat.of().formatHex(file.readUpTo(0, 4));
        if (magic.equals("504b0304")) {
            listZip();
        } else {
            listTar(magic.startsWith("1f8b") ? new Blob(file.name(), Long.MAX_VALUE, this::gunzip) : file);
        }
    }

    @Override
    public Optional<Blob> find(String name) {
        return Optional.ofNullable(members.get(name));
    }

    /** Leaves out the {@code ._} companions that macOS adds. */
    @Override
    public List<String> endingIn(String ending) {
        return members.keySet().stream()
                .filter(name -> ("/" + name).endsWith(ending) && !("/" + name).contains("/._"))
                .toList();
    }

    private void listTar(Blob tar) throws IOException {
        try (InputStream in = tar.open()) {
            for (TarIndex.Member member : new TarIndex(in, file.name()).list(tar.sizeBytes())) {
                add(member.name(), member.sizeBytes(), () -> tar.openAt(member.firstByte()));
            }
        }
    }

    /** As a stream, since {@code ZipFile} would hold a directory of any size in memory. */
    private void listZip() throws IOException {
        try (ZipInputStream zip = unzip(0)) {
            int entries = 0;
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                int number = ++entries;
                if (number > MAX_MEMBERS) {
                    throw tooManyMembers(file.name());
                }
                add(entry.getName(), zip.transferTo(OutputStream.nullOutputStream()), () -> unzip(number));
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

    private InputStream gunzip() throws IOException {
        InputStream in = file.open();
        return Blocking.orClose(in, () -> new GZIPInputStream(in, 8192));
    }

    /** At the start of the entry with this number, counted from 1. With 0, before the first. */
    private ZipInputStream unzip(int number) throws IOException {
        ZipInputStream zip = new ZipInputStream(new BufferedInputStream(file.open()), ISO_8859_1);
        for (int i = 0; i < number; i++) {
            Blocking.orClose(zip, zip::getNextEntry);
        }
        return zip;
    }
}
