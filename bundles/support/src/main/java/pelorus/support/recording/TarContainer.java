package pelorus.support.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Locale;

/** A SigMF archive of one recording: a tar with the samples first, and then their metadata. */
final class TarContainer {
    private static final int BLOCK_BYTES = 512;
    private static final long MAX_OCTAL_SIZE = (1L << 33) - 1;

    private TarContainer() {}

    static byte[] header(Path archive, long dataBytes) {
        return memberHeader(archive, SigmfNames.DATA, dataBytes);
    }

    static byte[] trailer(Path archive, long dataBytes, byte[] metadata) {
        int dataPadding = Math.floorMod(-dataBytes, BLOCK_BYTES);
        int metadataPadding = Math.floorMod(-metadata.length, BLOCK_BYTES);
        return ByteBuffer.allocate(dataPadding + metadata.length + metadataPadding + 3 * BLOCK_BYTES)
                .position(dataPadding)
                .put(memberHeader(archive, SigmfNames.META, metadata.length))
                .put(metadata)
                .array();
    }

    private static byte[] memberHeader(Path archive, String ending, long sizeBytes) {
        String name = String.valueOf(archive.getFileName()).replaceFirst("\\.sigmf$", "");
        String fitting = name.matches("\\w[\\w.-]{0,39}") ? name : "recording";
        ByteBuffer header = ByteBuffer.allocate(BLOCK_BYTES).put((fitting + "/" + fitting + ending).getBytes(UTF_8));
        header.put(100, octal(0b110_100_100, 7)).put(108, octal(0, 7)).put(116, octal(0, 7));
        if (sizeBytes <= MAX_OCTAL_SIZE) {
            header.put(124, octal(sizeBytes, 11));
        } else {
            header.put(124, Byte.MIN_VALUE).putLong(128, sizeBytes);
        }
        header.put(136, octal(0, 11)).put(148, "        0".getBytes(UTF_8));
        header.put(257, "ustar".getBytes(UTF_8)).put(263, octal(0, 2));
        long checksum = 0;
        for (byte value : header.array()) {
            checksum += Byte.toUnsignedInt(value);
        }
        return header.put(148, octal(checksum, 6)).put(154, (byte) 0).array();
    }

    private static byte[] octal(long value, int digits) {
        return String.format(Locale.ROOT, "%0" + digits + "o", value).getBytes(UTF_8);
    }
}
