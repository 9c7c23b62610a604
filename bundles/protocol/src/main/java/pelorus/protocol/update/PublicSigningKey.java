package pelorus.protocol.update;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.support.io.Pem;
import pelorus.support.settings.Quoted;

/**
 * An Ed25519 public key. It is kept as text, so that a gateway loads no cryptography until a package comes.
 *
 * @param inline {@code ed25519:} and the key's 32 bytes in Base64, which is how a setting holds it
 */
public record PublicSigningKey(String inline) {
    static final String ALGORITHM = "Ed25519";
    static final int BYTES = 32;
    static final int SIGNATURE_BYTES = 64;

    private static final String INLINE_PREFIX = "ed25519:";
    private static final String PEM_LABEL = "PUBLIC KEY";

    /** What comes before the key in its X.509 encoding (RFC 8410). */
    private static final String X509_PREFIX = "302a300506032b6570032100";

    static PublicSigningKey of(byte[] raw) {
        return new PublicSigningKey(INLINE_PREFIX + Base64.getEncoder().encodeToString(raw));
    }

    static Optional<PublicSigningKey> fromX509(byte[] der) {
        int prefixBytes = X509_PREFIX.length() / 2;
        return der.length == prefixBytes + BYTES
                        && HexFormat.of().formatHex(der).startsWith(X509_PREFIX)
                ? Optional.of(of(Arrays.copyOfRange(der, prefixBytes, der.length)))
                : Optional.empty();
    }

    static Optional<PublicSigningKey> fromPem(List<Pem> blocks) {
        return blocks.stream()
                .filter(block -> block.label().equals(PEM_LABEL))
                .findFirst()
                .flatMap(block -> fromX509(block.der()));
    }

    /** From the key written out, or from the name of its file. */
    public static PublicSigningKey read(String keyOrFile) {
        if (keyOrFile.startsWith(INLINE_PREFIX)) {
            return Optional.of(Pem.decode(keyOrFile.substring(INLINE_PREFIX.length())))
                    .filter(raw -> raw.length == BYTES)
                    .map(PublicSigningKey::of)
                    .orElseThrow(() -> new BadInputException(Quoted.of(keyOrFile)
                            + " is not a whole public key. Copy all that 'pelorus keygen' printed."));
        }
        try {
            List<Pem> blocks = Pem.read(Path.of(keyOrFile), "public key file");
            return fromPem(blocks)
                    .filter(signer ->
                            blocks.stream().noneMatch(block -> block.label().endsWith("PRIVATE KEY")))
                    .orElseThrow(() -> new BadInputException(keyOrFile
                            + " is not an Ed25519 public key. Give the .pub file that 'pelorus keygen' wrote."));
        } catch (InvalidPathException e) {
            throw new BadInputException(Quoted.of(keyOrFile) + " is neither a public key nor a file's name.", e);
        }
    }

    public String pem() {
        return Pem.text(PEM_LABEL, x509());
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
