package pelorus.updater.format;

import java.util.Base64;
import java.util.Optional;

/** Keys as text (RFC 7468), as OpenSSL writes them too. */
final class Pem {
    static final int MAX_FILE_BYTES = 16 << 10;

    private Pem() {}

    static String write(String label, byte[] der) {
        return "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
                .formatted(label, Base64.getEncoder().encodeToString(der));
    }

    static Optional<byte[]> read(String label, String text) {
        String begin = "-----BEGIN " + label + "-----";
        int start = text.indexOf(begin);
        int end = text.indexOf("-----END " + label + "-----");
        return start < 0 || end < start + begin.length()
                ? Optional.empty()
                : base64(text.substring(start + begin.length(), end));
    }

    static Optional<byte[]> base64(String text) {
        try {
            return Optional.of(Base64.getMimeDecoder().decode(text));
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }
}
