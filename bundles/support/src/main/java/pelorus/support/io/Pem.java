package pelorus.support.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import pelorus.api.BadInputException;

/** One block of the text form of RFC 7468, in which OpenSSL writes certificates and keys. */
public record Pem(String label, String body) {
    private static final int MAX_FILE_BYTES = 1 << 20;
    private static final String BEGIN = "-----BEGIN ";
    private static final String DASHES = "-----";

    /** The blocks of a file; {@code kind} names it in messages, none of which quotes its content. */
    public static List<Pem> read(Path file, String kind) {
        String text = TextFiles.read(file, MAX_FILE_BYTES, kind);
        List<Pem> blocks = new ArrayList<>();
        for (int begin = text.indexOf(BEGIN); begin >= 0; ) {
            int labelStop = text.indexOf(DASHES, begin + BEGIN.length());
            int end = labelStop < 0 ? -1 : text.indexOf("-----END ", labelStop + DASHES.length());
            if (end < 0) {
                throw new BadInputException("The " + kind + " " + file + " is cut off. Copy the file again.");
            }
            blocks.add(new Pem(
                    text.substring(begin + BEGIN.length(), labelStop),
                    text.substring(labelStop + DASHES.length(), end)));
            begin = text.indexOf(BEGIN, end);
        }
        return blocks;
    }

    public static String text(String label, byte[] der) {
        return "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
                .formatted(label, Base64.getEncoder().encodeToString(der));
    }

    /** Text that is not Base64 gives no bytes, which no reader of keys or certificates accepts. */
    public static byte[] decode(String base64) {
        try {
            return Base64.getMimeDecoder().decode(base64);
        } catch (IllegalArgumentException notBase64) {
            return new byte[0];
        }
    }

    public byte[] der() {
        return decode(body);
    }

    /** Leaves out the body, which may be a secret. */
    @Override
    public String toString() {
        return label;
    }
}
