package pelorus.cli.broker;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pelorus.api.Settings;
import pelorus.mqtt.client.Endpoint;
import pelorus.support.keys.MqttKeys;
import picocli.CommandLine.Option;

/** The options that name a broker and the credentials for it. */
public final class BrokerOptions {
    private final Map<String, String> values = new HashMap<>();

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "The broker: tcp://HOST:PORT, or ssl://HOST:PORT for TLS. Default: tcp://127.0.0.1:1883.")
    void url(String value) {
        values.put(MqttKeys.URL.name(), value);
    }

    @Option(
            names = "--user",
            paramLabel = "NAME",
            description = "The user at the broker. Default: " + Endpoint.USER_VARIABLE + ".")
    void user(String value) {
        values.put(MqttKeys.USER.name(), value);
    }

    @Option(
            names = "--password-file",
            paramLabel = "FILE",
            description = "Holds the password. Default: the password is in " + Endpoint.PASSWORD_VARIABLE + ".")
    void passwordFile(String value) {
        values.put(MqttKeys.PASSWORD_FILE.name(), value);
    }

    @Option(
            names = "--ca-file",
            paramLabel = "FILE",
            description = "The authorities that may sign the broker's certificate, in PEM. Default: the system's.")
    void caFile(String value) {
        values.put(MqttKeys.CA_FILE.name(), value);
    }

    @Option(names = "--cert-file", paramLabel = "FILE", description = "A client certificate, in PEM.")
    void certFile(String value) {
        values.put(MqttKeys.CERT_FILE.name(), value);
    }

    @Option(names = "--key-file", paramLabel = "FILE", description = "Its private key, if that is a file of its own.")
    void keyFile(String value) {
        values.put(MqttKeys.KEY_FILE.name(), value);
    }

    /** See {@link BrokerSession#open}. */
    public BrokerSession connect(List<String> filters, PrintWriter err) throws IOException, InterruptedException {
        return BrokerSession.open(new Settings(values), filters, err);
    }

    /** Another broker, with the same credentials. */
    public BrokerSession connectTo(String url, List<String> filters, PrintWriter err)
            throws IOException, InterruptedException {
        return BrokerSession.open(new Settings(values).with(MqttKeys.URL.name(), url), filters, err);
    }

    /** Whether a broker would be shown no user, password or certificate. */
    public boolean isAnonymous() {
        return Stream.of(MqttKeys.USER, MqttKeys.PASSWORD_FILE, MqttKeys.CERT_FILE)
                        .noneMatch(key -> values.containsKey(key.name()))
                && System.getenv(Endpoint.USER_VARIABLE) == null
                && System.getenv(Endpoint.PASSWORD_VARIABLE) == null;
    }
}
