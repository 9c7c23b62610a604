package pelorus.updater.format;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.support.io.TextFiles;
import pelorus.support.settings.Quoted;

/**
 * An Ed25519 public key. It is kept as text, so that a gateway loads no cryptography until a package comes.
 *
 * @param inline {@code ed25519:} and the key's 32 bytes in Base64, which is how a setting holds it
 */
public record Signer(String inline) {
    static final String ALGORITHM = "Ed25519";
    static final int BYTES = 32;

    private static final String INLINE_PREFIX = "ed25519:";
    private static final String PEM_LABEL = "PUBLIC KEY";

    /** What comes before the key in its X.509 encoding (RFC 8410). */
    private static final String X509_PREFIX = "302a300506032b6570032100";

    static Signer of(byte[] raw) {
        return new Signer(INLINE_PREFIX + Base64.getEncoder().encodeToString(raw));
    }

    static Optional<Signer> fromX509(byte[] der) {
        int prefixBytes = X509_PREFIX.length() / 2;
        return der.length == prefixBytes + BYTES
                        && HexFormat.of().formatHex(der).startsWith(X509_PREFIX)
                ? Optional.of(of(Arrays.copyOfRange(der, prefixBytes, der.length)))
                : Optional.empty();
    }

    static Optional<Signer> fromPem(String text) {
        return Pem.read(PEM_LABEL, text).flatMap(Signer::fromX509);
    }

    /** From the key written out, or from the name of its file. */
    public static Signer read(String keyOrFile) {
        if (keyOrFile.startsWith(INLINE_PREFIX)) {
            return Pem.base64(keyOrFile.substring(INLINE_PREFIX.length()))
                    .filter(raw -> raw.length == BYTES)
                    .map(Signer::of)
                    .orElseThrow(() -> new BadInputException(Quoted.of(keyOrFile)
                            + " is not a whole public key. Copy all that 'pelorus keygen' printed."));
        }
        try {
            String text = TextFiles.read(Path.of(keyOrFile), Pem.MAX_FILE_BYTES, "public key file");
            return fromPem(text)
                    .filter(signer -> !text.contains("PRIVATE KEY"))
                    .orElseThrow(() -> new BadInputException(keyOrFile
                            + " is not an Ed25519 public key. Give the .pub file that 'pelorus keygen' wrote."));
        } catch (InvalidPathException e) {
            throw new BadInputException(Quoted.of(keyOrFile) + " is neither a public key nor a file's name.", e);
        }
    }

    public String pem() {
        return Pem.write(PEM_LABEL, x509());
    }

    byte[] raw() {
        return Base64.getDecoder().decode(inline.substring(INLINE_PREFIX.length()));
    }

    boolean signed(byte[] message, byte[] signature) {
        try {
            Signature verifier = Signature.getInstance(ALGORITHM);
            verifier.initVerify(KeyFactory.getInstance(ALGORITHM).generatePublic(new X509EncodedKeySpec(x509())));
            verifier.update(message);
            return verifier.verify(signature);
        } catch (GeneralSecurityException malformed) {
            return false;
        }
    }

    private byte[] x509() {
        return HexFormat.of().parseHex(X509_PREFIX + HexFormat.of().formatHex(raw()));
    }
}
