package pelorus.cli.options;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import pelorus.api.Settings;
import pelorus.protocol.client.BrokerEndpoint;
import pelorus.protocol.client.BrokerSession;
import pelorus.protocol.keys.ConnectionKeys;

/** The options that name a broker and the credentials for it. */
public final class BrokerOptions extends KeyOptions {
    public BrokerOptions() {
        offer(
                ConnectionKeys.URL,
                "URL",
                "The broker: tcp://HOST:PORT, or ssl://HOST:PORT for TLS. Default: tcp://127.0.0.1:1883.");
        offer(ConnectionKeys.USER, "NAME", "The user at the broker. Default: " + BrokerEndpoint.USER_VARIABLE + ".");
        offer(
                ConnectionKeys.PASSWORD_FILE,
                "FILE",
                "Holds the password. Default: the password is in " + BrokerEndpoint.PASSWORD_VARIABLE + ".");
        offer(
                ConnectionKeys.CA_FILE,
                "FILE",
                "The authorities that may sign the broker's certificate, in PEM. Default: the system's.");
        offer(ConnectionKeys.CERT_FILE, "FILE", "A client certificate, in PEM.");
        offer(ConnectionKeys.KEY_FILE, "FILE", "Its private key, if that is a file of its own.");
        offer(ConnectionKeys.CLIENT_ID, "ID", "The MQTT client id, which must be unique. Default: a random one.");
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
                        .noneMatch(this::gives)
                && System.getenv(BrokerEndpoint.USER_VARIABLE) == null
                && System.getenv(BrokerEndpoint.PASSWORD_VARIABLE) == null;
    }
}
