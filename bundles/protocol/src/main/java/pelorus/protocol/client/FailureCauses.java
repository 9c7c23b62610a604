package pelorus.protocol.client;

import java.io.EOFException;
import java.net.ConnectException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttException;
import pelorus.support.io.Failures;

/** Says in a user's words why a connection failed. */
final class FailureCauses {
    private FailureCauses() {}

    static String of(Throwable failure, boolean wasConnected, boolean tls) {
        Throwable root = failure;
        boolean inTls = false;
        boolean inCertificate = false;
        for (; root.getCause() != null; root = root.getCause()) {
            inTls |= root instanceof SSLException;
            inCertificate |= root instanceof CertificateException;
        }
        if (root instanceof MqttException refusal) {
            return ofCode(refusal);
        }
        if (inCertificate || root instanceof CertificateException) {
            return ofCertificate(root);
        }
        if (root instanceof UnknownHostException) {
            return "its name is not known to the name server";
        }
        String reason = Failures.reason(root).replaceAll("\\p{Cc}", "?");
        if (root instanceof ConnectException) {
            return reason.contains("refused") ? "nothing listens there (connection refused)" : reason;
        }
        boolean hungUp =
                root instanceof EOFException || (root instanceof SocketException && reason.matches(".*(reset|pipe).*"));
        if (hungUp && wasConnected) {
            return "it closed the connection";
        }
        if (hungUp) {
            return "it closed the connection without an answer. Check whether it wants "
                    + (tls ? "a client certificate, or tcp://" : "TLS (ssl://)")
                    + ", and that it allows retained messages";
        }
        if (!wasConnected && (inTls || root instanceof SSLException)) {
            return "TLS failed (" + reason
                    + "). Check that the port speaks TLS, and whether it wants a client certificate";
        }
        return reason;
    }

    private static String ofCode(MqttException refusal) {
        return switch (refusal.getReasonCode()) {
            case MqttException.REASON_CODE_FAILED_AUTHENTICATION, MqttException.REASON_CODE_NOT_AUTHORIZED ->
                "it says \"not authorised\". Check the user, the password and the client certificate";
            case MqttException.REASON_CODE_INVALID_CLIENT_ID -> "it refuses the client id. Set mqtt.client.id";
            case MqttException.REASON_CODE_INVALID_PROTOCOL_VERSION -> "it does not speak MQTT 3.1.1";
            case MqttException.REASON_CODE_BROKER_UNAVAILABLE -> "it says that it is unavailable";
            case MqttException.REASON_CODE_CLIENT_TIMEOUT, MqttException.REASON_CODE_WRITE_TIMEOUT ->
                "it stopped answering";
            case MqttException.REASON_CODE_CLIENT_NOT_CONNECTED -> "it closed the connection";
            default -> Failures.reason(refusal);
        };
    }

    private static String ofCertificate(Throwable root) {
        if (root instanceof CertificateExpiredException || root instanceof CertificateNotYetValidException) {
            return "its certificate is not valid at this time (" + root.getMessage()
                    + "). Check this machine's clock, or renew the certificate";
        }
        if (String.valueOf(root.getMessage()).matches("No (subject alternative|name matching).*")) {
            return "its certificate is for another host name. Use the name that the certificate holds";
        }
        return "its certificate is not trusted. Set mqtt.ca.file (--ca-file) to the authority that signed it";
    }
}
