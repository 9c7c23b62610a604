package pelorus.protocol.client;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.protocol.keys.ConnectionKeys;

/** Whom to trust and which certificate to show. The broker's name is always checked. */
final class Tls {
    private static final char[] NO_PASSWORD = {};

    private record Identity(PrivateKey key, List<Certificate> chain) {}

    private final Optional<List<Certificate>> authorities;
    private final Optional<Identity> identity;

    Tls(Settings settings) {
        authorities = ConnectionKeys.CA_FILE.find(settings).map(file -> TlsFiles.certificates(file, "CA file"));
        Optional<Path> keyFile = ConnectionKeys.KEY_FILE.find(settings);
        identity =
                ConnectionKeys.CERT_FILE.find(settings).map(certFile -> identity(certFile, keyFile.orElse(certFile)));
        if (keyFile.isPresent() && identity.isEmpty()) {
            throw new BadInputException(ConnectionKeys.KEY_FILE.label() + " is set without its certificate. Set "
                    + ConnectionKeys.CERT_FILE.label() + ".");
        }
    }

    /** Shakes hands over a connected socket. */
    Socket secure(Socket plain, String host, int port) throws IOException {
        SSLSocket socket;
        try {
            socket = (SSLSocket) context().getSocketFactory().createSocket(plain, host, port, true);
        } catch (GeneralSecurityException e) {
            throw new SSLException(e);
        }
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        parameters.setProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }

    private SSLContext context() throws GeneralSecurityException, IOException {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(trustStore());
        KeyStore own = emptyStore();
        if (identity.isPresent()) {
            own.setKeyEntry(
                    "client",
                    identity.get().key(),
                    NO_PASSWORD,
                    identity.get().chain().toArray(new Certificate[0]));
        }
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(own, NO_PASSWORD);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    /** Null stands for the authorities that the system trusts. */
    private @Nullable KeyStore trustStore() throws GeneralSecurityException, IOException {
        if (authorities.isEmpty()) {
            return null;
        }
        KeyStore store = emptyStore();
        for (Certificate authority : authorities.get()) {
            store.setCertificateEntry("ca" + store.size(), authority);
        }
        return store;
    }

    /** It stays in memory, so PKCS #12's slow key derivation would protect nothing. */
    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }

    private static Identity identity(Path certFile, Path keyFile) {
        List<Certificate> chain = TlsFiles.certificates(certFile, "certificate file");
        PublicKey certified = chain.get(0).getPublicKey();
        String mismatch = "The key in " + keyFile + " is damaged, or is not that of the first certificate in "
                + certFile + ". Use the pair that was made together.";
        try {
            PrivateKey key = TlsFiles.privateKey(keyFile, certified);
            if (!belongTogether(key, certified)) {
                throw new BadInputException(mismatch);
            }
            return new Identity(key, chain);
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new BadInputException(mismatch, e);
        }
    }

    private static boolean belongTogether(PrivateKey key, PublicKey certified) throws GeneralSecurityException {
        String algorithm = switch (key.getAlgorithm()) {
            case "RSA", "RSASSA-PSS" -> "SHA256withRSA";
            case "EC" -> "SHA256withECDSA";
            default -> key.getAlgorithm();
        };
        Signature signature = Signature.getInstance(algorithm);
        signature.initSign(key);
        signature.update((byte) 0);
        byte[] signed = signature.sign();
        signature.initVerify(certified);
        signature.update((byte) 0);
        return signature.verify(signed);
    }
}
