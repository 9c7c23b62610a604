package pelorus.itests.console;

import static org.assertj.core.api.Assertions.assertThat;
import static pelorus.itests.console.Browser.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;

/** Tracker and console come, are swapped and go in a running gateway, and no detection is lost to it. */
class TrackerAndConsoleSwapIT {
    private static final Path TRACKER = Pelorus.HOME.resolve("bundles/pelorus-tracker.jar");
    private static final Path CONSOLE = Pelorus.HOME.resolve("bundles/pelorus-console.jar");

    @TempDir
    Path folder;

    @Test
    void tracksOutliveASwapAndDetectionsOutliveARemoval() throws Exception {
        try (Site site = new Site(folder);
                Subscriber subscriber = new Subscriber(site.broker.url())) {
            site.shipWithout(List.of(TRACKER, CONSOLE));
            try (Pelorus gateway = site.startGateway()) {
                subscriber.awaitCount("detections", 4);
                bundle(site, "install", TRACKER, CONSOLE);
                subscriber.awaitCount("tracks", 4);

                bundle(site, "install", asVersion("7.0.0", TRACKER), asVersion("7.0.0", CONSOLE));
                subscriber.awaitCount("tracks", subscriber.on("tracks").size() + 4);
                eventually(() -> assertThat(site.get("metrics").body())
                        .contains(
                                "pelorus_tracks 2",
                                "{name=\"pelorus.tracker\",version=\"7.0.0\"} 1",
                                "{name=\"pelorus.console\",version=\"7.0.0\"} 1"));
                assertThat(subscriber.on("tracks").stream()
                                .map(TrackerAndConsoleSwapIT::idAndEvent)
                                .filter(text -> !text.endsWith("update")))
                        .containsExactly("1 begin", "2 begin");

                bundle(site, "remove", "pelorus.tracker", "pelorus.console");
                assertThat(site.serves()).isFalse();
                List<JsonNode> detections = subscriber.awaitCount(
                        "detections", subscriber.on("detections").size() + 8);

                assertThat(detections.stream()
                                .map(detection -> detection.path("seq").asLong()))
                        .containsExactlyElementsOf(
                                LongStream.range(0, detections.size()).boxed().toList());
                assertThat(gateway.terminate()).as(gateway.err()).isZero();
            }
        }
    }

    @Test
    void aStoppingGatewayEndsItsTracks() throws Exception {
        try (Site site = new Site(folder);
                Subscriber subscriber = new Subscriber(site.broker.url());
                Pelorus gateway = site.startGateway("console.enabled=false")) {
            subscriber.awaitCount("tracks", 2);
            assertThat(site.serves()).isFalse();

            gateway.terminate();

            eventually(() -> assertThat(subscriber.on("tracks").stream().map(TrackerAndConsoleSwapIT::idAndEvent))
                    .endsWith("1 end", "2 end"));
        }
    }

    private static String idAndEvent(JsonNode event) {
        return event.path("track").asText() + " " + event.path("event").asText();
    }

    private void bundle(Site site, String action, Object one, Object other) throws IOException {
        Pelorus command = Pelorus.run(folder, "bundle", action, one, other, "--data", site.data());
        assertThat(command.exitCode()).as(command.err()).isZero();
    }

    private Path asVersion(String version, Path jar) throws IOException {
        Path copy = Files.copy(jar, folder.resolve(jar.getFileName()));
        try (FileSystem zip = FileSystems.newFileSystem(copy)) {
            Path manifest = zip.getPath("META-INF/MANIFEST.MF");
            Files.writeString(
                    manifest,
                    Files.readString(manifest).replaceAll("Bundle-Version: \\S+", "Bundle-Version: " + version));
        }
        return copy;
    }
}
