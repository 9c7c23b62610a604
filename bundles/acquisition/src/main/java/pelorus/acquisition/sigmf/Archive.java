package pelorus.acquisition.sigmf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.stream.Blocking;
import pelorus.api.BadInputException;
import pelorus.support.recording.SigmfNames;

/** The members of a tar, gzipped tar or zip file. They are read in place: nothing is unpacked to the disk. */
final class Archive {
    private static final int MAX_MEMBERS = 4096;
    private static final int MAX_NAME_CHARACTERS = 1024;
    private static final int BLOCK_BYTES = 512;
    private static final int MAX_EXTENSION_BYTES = 64 << 10;
    private static final Pattern PAX_RECORD = Pattern.compile("(?m)^\\d+ (path|size)=(.*)$");

    final Map<String, Blob> members = new LinkedHashMap<>();
    private final Blob file;
    private final byte[] header = new byte[BLOCK_BYTES];
    /** What a tar's extension headers have said about the next member. */
    private final Map<String, String> announced = new HashMap<>();

    Archive(Blob file) throws IOException {
        this.file = file;
        String magic = HexFormat.of().formatHex(file.readUpTo(0, 4));
        if (magic.equals("504b0304")) {
            listZip();
        } else {
            Blob tar = magic.startsWith("1f8b") ? new Blob(file.name(), Long.MAX_VALUE, this::gunzip) : file;
            try (InputStream in = tar.open()) {
                listTar(tar, in);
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
                    throw tooManyMembers();
                }
                add(entry.getName(), zip.transferTo(OutputStream.nullOutputStream()), () -> unzip(number));
            }
        } catch (IllegalArgumentException e) {
            throw new IOException("a member's header is damaged", e);
        }
    }

    private BadInputException tooManyMembers() {
        return new BadInputException(file.name() + " has more than " + MAX_MEMBERS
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

    /** POSIX ustar and pax, and GNU's long names and large sizes. A last member that is cut off has the bytes it has. */
    private void listTar(Blob tar, InputStream in) throws IOException {
        long position = 0;
        for (int headers = 0; in.readNBytes(header, 0, BLOCK_BYTES) == BLOCK_BYTES && header[0] != 0; headers++) {
            requireChecksum();
            if (members.size() == MAX_MEMBERS || headers > 4 * MAX_MEMBERS) {
                throw tooManyMembers();
            }
            long firstByte = position + BLOCK_BYTES;
            char kind = (char) header[156];
            boolean extension = kind == 'x' || kind == 'L';
            String announcedSize = extension ? null : announced.get("size");
            long sizeBytes = announcedSize == null ? headerSize() : number(announcedSize, 10);
            long paddedBytes = (sizeBytes + BLOCK_BYTES - 1) / BLOCK_BYTES * BLOCK_BYTES;
            if (extension) {
                readExtension(in, kind, paddedBytes);
            } else {
                if (kind == '0' || kind == 0) {
                    add(name(), Math.min(sizeBytes, tar.sizeBytes() - firstByte), () -> tar.openAt(firstByte));
                }
                announced.clear();
                if (paddedBytes > tar.sizeBytes() - firstByte) {
                    break;
                }
                in.skipNBytes(paddedBytes);
            }
            position = firstByte + paddedBytes;
        }
    }

    private void readExtension(InputStream in, char kind, long bytes) throws IOException {
        if (bytes > MAX_EXTENSION_BYTES) {
            throw damaged();
        }
        String text = new String(in.readNBytes((int) bytes), UTF_8);
        if (kind == 'L') {
            announced.put("path", untilZero(text));
            return;
        }
        for (Matcher records = PAX_RECORD.matcher(text); records.find(); ) {
            announced.put(records.group(1), records.group(2));
        }
    }

    private String name() {
        String prefix = text(257, 6).equals("ustar") ? text(345, 155) : "";
        String name = announced.getOrDefault("path", (prefix.isEmpty() ? "" : prefix + "/") + text(0, 100));
        if (name.length() > MAX_NAME_CHARACTERS) {
            throw damaged();
        }
        return name;
    }

    private long headerSize() {
        boolean binary = header[124] < 0;
        return binary ? number(Long.toString(ByteBuffer.wrap(header).getLong(128)), 10) : number(text(124, 12), 8);
    }

    private void requireChecksum() {
        long sum = 0;
        for (int i = 0; i < BLOCK_BYTES; i++) {
            sum += i >= 148 && i < 156 ? ' ' : Byte.toUnsignedInt(header[i]);
        }
        if (sum != number(text(148, 8), 8)) {
            throw damaged();
        }
    }

    private long number(String digits, int radix) {
        if (!digits.strip().matches(radix == 8 ? "[0-7]{1,12}" : "[0-9]{1,18}")) {
            throw damaged();
        }
        return Long.parseLong(digits.strip(), radix);
    }

    private String text(int offset, int length) {
        return untilZero(new String(header, offset, length, UTF_8));
    }

    private static String untilZero(String text) {
        int zero = text.indexOf(0);
        return zero < 0 ? text : text.substring(0, zero);
    }

    private BadInputException damaged() {
        return new BadInputException(
                file.name() + " is no tar file, or a damaged one, so it is not a SigMF archive that"
                        + " can be read. Copy it again, or name the recording's " + SigmfNames.META + " file.");
    }
}
