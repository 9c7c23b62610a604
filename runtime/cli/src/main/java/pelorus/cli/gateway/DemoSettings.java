package pelorus.cli.gateway;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.Settings;
import pelorus.console.keys.ConsoleKeys;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.protocol.keys.ConnectionKeys;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.keys.StationKeys;
import pelorus.simulator.SimulatorKeys;

/** What the demo fills in where the user was silent. */
final class DemoSettings {
    private DemoSettings() {}

    /** The broker is always the embedded one, so that trying a gateway's settings file publishes nothing outside. */
    static Settings complete(Settings given, boolean loop) throws IOException {
        Settings local = given.with(ConnectionKeys.URL.name(), "").with(ConnectionKeys.CLIENT_ID.name(), "");
        Settings merged = Settings.EMPTY
                .with(SharedKeys.GATEWAY_ID.name(), "demo")
                .with(PipelineKeys.SOURCE_TYPE.name(), SourceKeys.PATH.isSet(given) ? "file" : "simulated")
                .with(ConnectionKeys.BROKER_PORT.name(), freePort(ConnectionKeys.BROKER_PORT.get(Settings.EMPTY)))
                .with(ConsoleKeys.PORT.name(), freePort(ConsoleKeys.USUAL_PORT))
                .with(local.values());
        return loop ? merged.with(SharedKeys.LOOP.name(), "true") : merged;
    }

    /** Three gateways around the simulated site. The first has the broker, the console and the locator. */
    static List<Settings> site(Settings first) {
        Settings neighbour = first.with(ConsoleKeys.ENABLED.name(), "false")
                .with(ConnectionKeys.URL.name(), ConnectionKeys.url(first).toString());
        return List.of(
                station(first.with(SharedKeys.LOCATOR.name(), "true"), "north", "0,55", "270"),
                station(neighbour, "east", "48,-28", "30"),
                station(neighbour, "west", "-48,-28", "150"));
    }

    private static Settings station(Settings common, String id, String positionM, String axisDeg) {
        return common.with(SharedKeys.GATEWAY_ID.name(), id)
                .with(StationKeys.POSITION_M.name(), positionM)
                .with(StationKeys.AXIS.name(), axisDeg)
                .with(StationKeys.SIDE.name(), "left")
                .with(SimulatorKeys.SCENE.name(), "site")
                .with(SharedKeys.TRACK_INTERVAL.name(), "0.5s");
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
