package pelorus.cli.gateway;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
        Settings defaults = new Settings(Map.of(
                SharedKeys.GATEWAY_ID.name(),
                "demo",
                PipelineKeys.SOURCE_TYPE.name(),
                SourceKeys.PATH.isSet(given) ? "file" : "simulated",
                ConnectionKeys.BROKER_PORT.name(),
                freePort(ConnectionKeys.BROKER_PORT.get(Settings.EMPTY)),
                ConsoleKeys.PORT.name(),
                freePort(ConsoleKeys.USUAL_PORT)));
        Settings merged = defaults.with(local.values());
        return loop ? merged.with(SharedKeys.LOOP.name(), "true") : merged;
    }

    /** Three gateways around the simulated site. The first has the broker, the console and the locator. */
    static List<Settings> site(Settings first) {
        List<Settings> gateways = new ArrayList<>();
        for (String station : List.of("north 0,55 270", "east 48,-28 30", "west -48,-28 150")) {
            String[] words = station.split(" ", -1);
            Settings own = first.with(Map.of(
                    SharedKeys.GATEWAY_ID.name(),
                    words[0],
                    StationKeys.POSITION_M.name(),
                    words[1],
                    StationKeys.AXIS.name(),
                    words[2],
                    StationKeys.SIDE.name(),
                    "left",
                    SimulatorKeys.SCENE.name(),
                    "site",
                    SharedKeys.TRACK_INTERVAL.name(),
                    "0.5s"));
            gateways.add(
                    gateways.isEmpty()
                            ? own.with(SharedKeys.LOCATOR.name(), "true")
                            : own.with(ConsoleKeys.ENABLED.name(), "false")
                                    .with(
                                            ConnectionKeys.URL.name(),
                                            ConnectionKeys.url(first).toString()));
        }
        return gateways;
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
