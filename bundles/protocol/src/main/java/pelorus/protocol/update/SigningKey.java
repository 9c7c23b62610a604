package pelorus.protocol.update;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.List;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.support.io.Pem;

/** An Ed25519 key pair. Its file holds both halves, since Java cannot work out the public one from the private. */
public final class SigningKey {
    private static final String PEM_LABEL = "PRIVATE KEY";

    private final PrivateKey secret;
    private final PublicSigningKey signer;

    private SigningKey(PrivateKey secret, PublicSigningKey signer) {
        this.secret = secret;
        this.signer = signer;
    }

    public static SigningKey generate() {
        try {
            KeyPair pair =
                    KeyPairGenerator.getInstance(PublicSigningKey.ALGORITHM).generateKeyPair();
            return new SigningKey(
                    pair.getPrivate(),
                    PublicSigningKey.fromX509(pair.getPublic().getEncoded()).orElseThrow());
        } catch (GeneralSecurityException e) {
            throw withoutEd25519(e);
        }
    }

    public static SigningKey read(Path file) {
        List<Pem> blocks = Pem.read(file, "private key file");
        PrivateKey secret = blocks.stream()
                .filter(block -> block.label().equals(PEM_LABEL))
                .findFirst()
                .flatMap(block -> fromPkcs8(block.der()))
                .orElseThrow(() -> new BadInputException(
                        file + " holds no Ed25519 private key. Give the .key file that 'pelorus keygen' wrote."));
        byte[] probe = {0};
        return PublicSigningKey.fromPem(blocks)
                .map(signer -> new SigningKey(secret, signer))
                .filter(key -> key.signer.signed(probe, key.sign(probe)))
                .orElseThrow(() -> new BadInputException(
                        file + " lacks the public half of its key. Append the text of its .pub file to it."));
    }

    public PublicSigningKey signer() {
        return signer;
    }

    public String pem() {
        return Pem.text(PEM_LABEL, secret.getEncoded()) + signer.pem();
    }

    /** The prefix, the signer's public key, the body, and the signature of those three. */
    byte[] seal(byte[] prefix, byte[] body) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(prefix);
        out.writeBytes(signer.raw());
        out.writeBytes(body);
        out.writeBytes(sign(out.toByteArray()));
        return out.toByteArray();
    }

    private byte[] sign(byte[] message) {
        try {
            Signature signature = Signature.getInstance(PublicSigningKey.ALGORITHM);
            signature.initSign(secret);
            signature.update(message);
            return signature.sign();
        } catch (GeneralSecurityException e) {
            throw withoutEd25519(e);
        }
    }

    private static Optional<PrivateKey> fromPkcs8(byte[] der) {
        try {
            return Optional.of(
                    KeyFactory.getInstance(PublicSigningKey.ALGORITHM).generatePrivate(new PKCS8EncodedKeySpec(der)));
        } catch (GeneralSecurityException anotherKind) {
            return Optional.empty();
        }
    }

    private static IllegalStateException withoutEd25519(GeneralSecurityException cause) {
        return new IllegalStateException("This Java runtime lacks Ed25519, from the module jdk.crypto.ec.", cause);
    }
}
