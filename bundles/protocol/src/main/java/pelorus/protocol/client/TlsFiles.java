package pelorus.protocol.client;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pelorus.api.BadInputException;
import pelorus.support.io.Pem;

/** Certificates and private keys from PEM files. No message quotes a file's content. */
final class TlsFiles {

    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;
    private static final byte[] VERSION_ZERO = {0x02, 1, 0};

    private TlsFiles() {}

    static List<Certificate> certificates(Path file, String kind) {
        List<Certificate> certificates = new ArrayList<>();
        try {
            CertificateFactory factory = CertificateFactory.getInstance("X.509");
            for (Pem block : blocks(file, kind, "CERTIFICATE")) {
                certificates.add(factory.generateCertificate(new ByteArrayInputStream(block.der())));
            }
        } catch (CertificateException e) {
            throw new BadInputException(
                    "A certificate in the " + kind + " " + file + " is damaged. Copy the file again.", e);
        }
        if (certificates.isEmpty()) {
            throw new BadInputException("The " + kind + " " + file + " holds no certificate in PEM form. If it is"
                    + " binary, convert it with: openssl x509 -inform der -in FILE -out FILE.pem");
        }
        return certificates;
    }

    /** Reads PKCS #8, and the older RSA (PKCS #1) and EC (SEC 1) forms. The public key tells the algorithm. */
    static PrivateKey privateKey(Path file, PublicKey certified) throws GeneralSecurityException {
        Pem block = blocks(file, "key file", "PRIVATE KEY").stream()
                .findFirst()
                .orElseThrow(() -> new BadInputException(file + " holds no private key in PEM form. Set mqtt.key.file"
                        + " (--key-file) to the file that has the line BEGIN PRIVATE KEY."));
        if (block.label().startsWith("ENCRYPTED") || block.body().contains("Proc-Type:")) {
            throw new BadInputException("The key in " + file + " is locked with a passphrase. Unlock it with: openssl"
                    + " pkey -in FILE -out PLAIN.key, and let only its user read the result.");
        }
        byte[] pkcs8 = block.label().equals("PRIVATE KEY")
                ? block.der()
                : der(SEQUENCE, VERSION_ZERO, algorithmIdentifier(certified), der(OCTET_STRING, block.der()));
        return KeyFactory.getInstance(certified.getAlgorithm()).generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
    }

    private static List<Pem> blocks(Path file, String kind, String labelEnd) {
        return Pem.read(file, kind).stream()
                .filter(block -> block.label().endsWith(labelEnd))
                .toList();
    }

    /** The first member of the key's SubjectPublicKeyInfo. It is shorter than 128 bytes for RSA and named curves. */
    private static byte[] algorithmIdentifier(PublicKey key) {
        byte[] info = key.getEncoded();
        int start = 2 + (info[1] < 0 ? info[1] & 0x7F : 0);
        return Arrays.copyOfRange(info, start, start + 2 + info[start + 1]);
    }

    private static byte[] der(int tag, byte[]... members) {
        int length = Arrays.stream(members).mapToInt(member -> member.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (length > 0xFF) {
            out.write(0x82);
            out.write(length >> 8);
        } else if (length > 0x7F) {
            out.write(0x81);
        }
        out.write(length);
        Arrays.stream(members).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
