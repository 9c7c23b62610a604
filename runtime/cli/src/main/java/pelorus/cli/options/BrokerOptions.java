package pelorus.cli.options;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import pelorus.api.Settings;
import pelorus.fleet.BrokerSession;
import pelorus.protocol.client.BrokerEndpoint;
import pelorus.protocol.keys.ConnectionKeys;
import picocli.CommandLine.Option;

/** The options that name a broker and the credentials for it. */
public final class BrokerOptions extends KeyOptions {

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "The broker: tcp://HOST:PORT, or ssl://HOST:PORT for TLS. Default: tcp://127.0.0.1:1883.")
    void url(String value) {
        set(ConnectionKeys.URL, value);
    }

    @Option(
            names = "--user",
            paramLabel = "NAME",
            description = "The user at the broker. Default: " + BrokerEndpoint.USER_VARIABLE + ".")
    void user(String value) {
        set(ConnectionKeys.USER, value);
    }

    @Option(
            names = "--password-file",
            paramLabel = "FILE",
            description = "Holds the password. Default: the password is in " + BrokerEndpoint.PASSWORD_VARIABLE + ".")
    void passwordFile(String value) {
        set(ConnectionKeys.PASSWORD_FILE, value);
    }

    @Option(
            names = "--ca-file",
            paramLabel = "FILE",
            description = "The authorities that may sign the broker's certificate, in PEM. Default: the system's.")
    void caFile(String value) {
        set(ConnectionKeys.CA_FILE, value);
    }

    @Option(names = "--cert-file", paramLabel = "FILE", description = "A client certificate, in PEM.")
    void certFile(String value) {
        set(ConnectionKeys.CERT_FILE, value);
    }

    @Option(names = "--key-file", paramLabel = "FILE", description = "Its private key, if that is a file of its own.")
    void keyFile(String value) {
        set(ConnectionKeys.KEY_FILE, value);
    }

    /** See {@link BrokerSession#open}. */
    public BrokerSession connect(List<String> filters, PrintWriter err) throws IOException, InterruptedException {
        return BrokerSession.open(new Settings(values()), filters, err);
    }

    /** Another broker, with the same credentials. */
    public BrokerSession connectTo(String url, List<String> filters, PrintWriter err)
            throws IOException, InterruptedException {
        return BrokerSession.open(new Settings(values()).with(ConnectionKeys.URL.name(), url), filters, err);
    }

    /** Whether a broker would be shown no user, password or certificate. */
    public boolean isAnonymous() {
        return Stream.of(ConnectionKeys.USER, ConnectionKeys.PASSWORD_FILE, ConnectionKeys.CERT_FILE)
                        .noneMatch(key -> values().containsKey(key.name()))
                && System.getenv(BrokerEndpoint.USER_VARIABLE) == null
                && System.getenv(BrokerEndpoint.PASSWORD_VARIABLE) == null;
    }
}
