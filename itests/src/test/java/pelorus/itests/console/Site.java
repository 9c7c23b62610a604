package pelorus.itests.console;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pelorus.fixtures.Loopback;
import pelorus.fixtures.Mosquitto;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.TwoSources;

/** A broker, and gateways that hear two sources in a loop on an array whose channel 3 is dead. */
final class Site implements AutoCloseable {
    private static final int DEAD_CHANNEL = 3;
    private static final int BYTES_A_VALUE = 8;

    final Mosquitto broker;
    private final Path folder;
    private final int port = Loopback.freePort();
    private final Map<String, String> settings;
    private Map<String, String> environment = Map.of();
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    Site(Path folder) throws IOException {
        this.folder = folder;
        broker = new Mosquitto(folder).start();
        Path file = folder.resolve("two.cf32");
        settings = new HashMap<>(TwoSources.write(file, 16));
        byte[] samples = Files.readAllBytes(file);
        for (int at = DEAD_CHANNEL * BYTES_A_VALUE; at < samples.length; at += TwoSources.SENSORS * BYTES_A_VALUE) {
            Arrays.fill(samples, at, at + BYTES_A_VALUE, (byte) 0);
        }
        Files.write(file, samples);
        settings.putAll(Map.of(
                "source.loop", "true", "gateway.id", "roof-1", "mqtt.url", broker.url(), "console.port", "" + port));
    }

    Path data() {
        return folder.resolve("data");
    }

    String url() {
        return "http://127.0.0.1:" + port + "/";
    }

    boolean serves() {
        return Loopback.accepts(port);
    }

    /** Later gateways start from a distribution that lacks these jars, so that installed copies can be removed. */
    void shipWithout(List<Path> jars) throws IOException {
        Path bundles = Files.createDirectories(folder.resolve("home/bundles"));
        try (Stream<Path> shipped = Files.list(Pelorus.HOME.resolve("bundles"))) {
            for (Path jar : shipped.filter(jar -> !jars.contains(jar)).toList()) {
                Files.copy(jar, bundles.resolve(jar.getFileName()));
            }
        }
        environment = Pelorus.javaOptions("-Dpelorus.home=" + bundles.getParent());
    }

    Pelorus startGateway(String... furtherSettings) throws IOException {
        List<Object> args = new ArrayList<>(List.of("run", "--data", data()));
        Map<String, String> all = new HashMap<>(settings);
        for (String setting : furtherSettings) {
            all.put(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        }
        all.forEach((key, value) -> args.addAll(List.of("--set", key + "=" + value)));
        return Pelorus.start(folder, environment, args.toArray());
    }

    HttpResponse<String> get(String path) throws IOException, InterruptedException {
        return client.send(
                HttpRequest.newBuilder(URI.create(url() + path)).build(), HttpResponse.BodyHandlers.ofString());
    }

    @Override
    public void close() {
        broker.close();
    }
}
