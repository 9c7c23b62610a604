package pelorus.acquisition.sigmf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pelorus.api.BadInputException;
import pelorus.support.recording.SigmfNames;

/** Lists the files of a tar: POSIX ustar and pax, and GNU's long names and large sizes. */
final class TarIndex {
    private static final int BLOCK_BYTES = 512;
    private static final int MAX_EXTENSION_BYTES = 64 << 10;
    private static final Pattern PAX_RECORD = Pattern.compile("(?m)^\\d+ (path|size)=(.*)$");

    record Member(String name, long firstByte, long sizeBytes) {}

    private final InputStream in;
    private final String archive;
    private final byte[] header = new byte[BLOCK_BYTES];
    /** What extension headers have said about the next member. */
    private final Map<String, String> announced = new HashMap<>();

    TarIndex(InputStream in, String archive) {
        this.in = in;
        this.archive = archive;
    }

    /** A last member that is cut off is listed with the bytes that it has. */
    List<Member> list(long archiveBytes) throws IOException {
        List<Member> members = new ArrayList<>();
        long position = 0;
        for (int headers = 0; in.readNBytes(header, 0, BLOCK_BYTES) == BLOCK_BYTES && header[0] != 0; headers++) {
            requireChecksum();
            if (members.size() == Archive.MAX_MEMBERS || headers > 4 * Archive.MAX_MEMBERS) {
                throw Archive.tooManyMembers(archive);
            }
            position += BLOCK_BYTES;
            char kind = (char) header[156];
            boolean extension = kind == 'x' || kind == 'L';
            String announcedSize = extension ? null : announced.get("size");
            long sizeBytes = announcedSize == null ? headerSize() : number(announcedSize, 10);
            long paddedBytes = (sizeBytes + BLOCK_BYTES - 1) / BLOCK_BYTES * BLOCK_BYTES;
            if (extension) {
                readExtension(kind, paddedBytes);
            } else {
                if (kind == '0' || kind == 0) {
                    members.add(new Member(name(), position, Math.min(sizeBytes, archiveBytes - position)));
                }
                announced.clear();
                if (paddedBytes > archiveBytes - position) {
                    break;
                }
                in.skipNBytes(paddedBytes);
            }
            position += paddedBytes;
        }
        return members;
    }

    private void readExtension(char kind, long bytes) throws IOException {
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
        if (name.length() > Archive.MAX_NAME_CHARACTERS) {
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
        return new BadInputException(archive + " is no tar file, or a damaged one, so it is not a SigMF archive that"
                + " can be read. Copy it again, or name the recording's " + SigmfNames.META + " file.");
    }
}
