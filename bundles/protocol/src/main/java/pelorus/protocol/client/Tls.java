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

    /** Null stands for the authorities that the system trusts. */
    private final @Nullable KeyStore authorities;

    private final KeyStore own;

    Tls(Settings settings) {
        Optional<Path> caFile = ConnectionKeys.CA_FILE.find(settings);
        Optional<Path> certFile = ConnectionKeys.CERT_FILE.find(settings);
        Optional<Path> keyFile = ConnectionKeys.KEY_FILE.find(settings);
        try {
            authorities = caFile.isPresent() ? trustStore(caFile.get()) : null;
            own = emptyStore();
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("This Java runtime cannot make a key store.", e);
        }
        if (certFile.isPresent()) {
            addIdentity(certFile.get(), keyFile.orElse(certFile.get()));
        } else if (keyFile.isPresent()) {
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

    private SSLContext context() throws GeneralSecurityException {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(authorities);
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(own, NO_PASSWORD);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    private static KeyStore trustStore(Path caFile) throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        for (Certificate authority : TlsFiles.certificates(caFile, "CA file")) {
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

    private void addIdentity(Path certFile, Path keyFile) {
        List<Certificate> chain = TlsFiles.certificates(certFile, "certificate file");
        PublicKey certified = chain.get(0).getPublicKey();
        String mismatch = "The key in " + keyFile + " is damaged, or is not that of the first certificate in "
                + certFile + ". Use the pair that was made together.";
        try {
            PrivateKey key = TlsFiles.privateKey(keyFile, certified);
            if (!belongTogether(key, certified)) {
                throw new BadInputException(mismatch);
            }
            own.setKeyEntry("client", key, NO_PASSWORD, chain.toArray(Certificate[]::new));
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
