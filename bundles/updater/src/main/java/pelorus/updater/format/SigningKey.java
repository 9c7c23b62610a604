package pelorus.updater.format;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.support.io.TextFiles;

/** An Ed25519 key pair. Its file holds both halves, since Java cannot work out the public one from the private. */
public final class SigningKey {
    private static final String PEM_LABEL = "PRIVATE KEY";

    private final PrivateKey secret;
    private final Signer signer;

    private SigningKey(PrivateKey secret, Signer signer) {
        this.secret = secret;
        this.signer = signer;
    }

    public static SigningKey generate() {
        try {
            KeyPair pair = KeyPairGenerator.getInstance(Signer.ALGORITHM).generateKeyPair();
            return new SigningKey(
                    pair.getPrivate(),
                    Signer.fromX509(pair.getPublic().getEncoded()).orElseThrow());
        } catch (GeneralSecurityException e) {
            throw withoutEd25519(e);
        }
    }

    public static SigningKey read(Path file) {
        String text = TextFiles.read(file, Pem.MAX_FILE_BYTES, "private key file");
        PrivateKey secret = Pem.read(PEM_LABEL, text)
                .flatMap(SigningKey::fromPkcs8)
                .orElseThrow(() -> new BadInputException(
                        file + " holds no Ed25519 private key. Give the .key file that 'pelorus keygen' wrote."));
        byte[] probe = {0};
        return Signer.fromPem(text)
                .map(signer -> new SigningKey(secret, signer))
                .filter(key -> key.signer.signed(probe, key.sign(probe)))
                .orElseThrow(() -> new BadInputException(
                        file + " lacks the public half of its key. Append the text of its .pub file to it."));
    }

    public Signer signer() {
        return signer;
    }

    public String pem() {
        return Pem.write(PEM_LABEL, secret.getEncoded()) + signer.pem();
    }

    byte[] sign(byte[] message) {
        try {
            Signature signature = Signature.getInstance(Signer.ALGORITHM);
            signature.initSign(secret);
            signature.update(message);
            return signature.sign();
        } catch (GeneralSecurityException e) {
            throw withoutEd25519(e);
        }
    }

    private static Optional<PrivateKey> fromPkcs8(byte[] der) {
        try {
            return Optional.of(KeyFactory.getInstance(Signer.ALGORITHM).generatePrivate(new PKCS8EncodedKeySpec(der)));
        } catch (GeneralSecurityException anotherKind) {
            return Optional.empty();
        }
    }

    private static IllegalStateException withoutEd25519(GeneralSecurityException cause) {
        return new IllegalStateException("This Java runtime lacks Ed25519, from the module jdk.crypto.ec.", cause);
    }
}
