package pelorus.cli.demo;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import pelorus.api.Settings;
import pelorus.support.keys.ConsoleKeys;
import pelorus.support.keys.GatewayKeys;
import pelorus.support.keys.MqttKeys;
import pelorus.support.keys.SourceKeys;

/** What the demo fills in where the user was silent. */
final class DemoSettings {
    private DemoSettings() {}

    /** The broker is always the embedded one, so that trying a gateway's settings file publishes nothing outside. */
    static Settings complete(Settings given, boolean loop) throws IOException {
        Settings local = given.with(MqttKeys.URL.name(), "");
        Settings defaults = new Settings(Map.of(
                GatewayKeys.ID.name(),
                "demo",
                SourceKeys.TYPE.name(),
                SourceKeys.PATH.isSet(given) ? "file" : "simulated",
                MqttKeys.BROKER_PORT.name(),
                freePort(MqttKeys.BROKER_PORT.get(Settings.EMPTY)),
                ConsoleKeys.PORT.name(),
                freePort(ConsoleKeys.USUAL_PORT)));
        Settings merged = defaults.with(local.values());
        return loop ? merged.with(SourceKeys.LOOP.name(), "true") : merged;
    }

    private static String freePort(int usual) throws IOException {
        try {
            return tryPort(usual);
        } catch (IOException busy) {
            return tryPort(0);
        }
    }

    private static String tryPort(int port) throws IOException {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return Integer.toString(socket.getLocalPort());
        }
    }
}
