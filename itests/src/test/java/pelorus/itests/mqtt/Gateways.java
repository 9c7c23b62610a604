package pelorus.itests.mqtt;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import pelorus.fixtures.Mosquitto;
import pelorus.itests.harness.Pelorus;

/** Gateway roof-1, which hears one simulated source at 60° without end. */
final class Gateways {
    private Gateways() {}

    static Pelorus start(Path folder, Mosquitto broker, Map<String, String> environment, String... furtherSettings)
            throws IOException {
        List<String> settings = new ArrayList<>(List.of(
                "gateway.id=roof-1",
                "source.type=simulated",
                "source.scene=steady",
                "source.loop=true",
                "console.enabled=false",
                "mqtt.url=" + broker.url()));
        settings.addAll(List.of(furtherSettings));
        List<String> words = new ArrayList<>(List.of("run", "--data", "data"));
        settings.forEach(setting -> words.addAll(List.of("--set", setting)));
        return Pelorus.start(folder, environment, words.toArray());
    }
}
