package pelorus.itests.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.finder.Analysis;
import pelorus.finder.DirectionFinder;
import pelorus.fixtures.Mosquitto;
import pelorus.fixtures.Shared;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;
import pelorus.protocol.messages.DetectionJson;
import pelorus.protocol.messages.TrackJson;

/** The library as the distribution holds it, on a real recording: noise from 150° on 6 microphones 10 cm apart. */
class LibraryIT {
    private static final String RECORDING = "recordings/noise-6mic/at_150.wav";

    @TempDir
    Path folder;

    @Test
    void theReadmesExampleCompilesAndRunsOnTheLibraryJarAlone() throws IOException {
        Matcher example = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(Shared.root().resolve("README.md")));
        assertThat(example.find()).isTrue();
        assertThat(example.group(1)).hasLineCount(5);
        Path source = Files.writeString(folder.resolve("Example.java"), """
                import java.nio.file.Path;
                import pelorus.api.estimate.*;
                import pelorus.finder.DirectionFinder;
                class Example { public static void main(String[] args) throws Exception { %s } }
                """.formatted(example.group(1)));
        String jar = Pelorus.HOME.resolve("lib/pelorus-finder.jar").toString();
        Pelorus.run(folder, "simulate", "room.wav", "--angles", "60,125", "--duration", "1");

        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", jar, source.toString()))
                .isZero();
        try (Pelorus java = new Pelorus(
                folder,
                Map.of(),
                List.of(
                        Path.of(System.getProperty("java.home"), "bin/java").toString(),
                        "-cp",
                        jar + ":.",
                        "Example"))) {
            assertThat(java.exitCode()).as(java::err).isZero();
            assertThat(java.out().lines().map(line -> Math.round(Double.parseDouble(line.split(" ")[0]))))
                    .containsExactly(60L, 125L);
        }
        try (JarFile library = new JarFile(jar)) {
            assertThat(library.getManifest().getMainAttributes().getValue("Class-Path"))
                    .doesNotContain("osgi", "felix");
        }
    }

    @Test
    void oneLoudspeakerInARoomGivesOnlyItsOwnTrack() throws Exception {
        assertTracksLieAtTheLoudspeaker(DirectionFinder.builder().spacingM(0.1).build());
    }

    @Test
    void shortFramesGiveNoTrackToAnEcho() throws Exception {
        assertTracksLieAtTheLoudspeaker(
                DirectionFinder.builder().spacingM(0.1).frameS(0.125).build());
    }

    @Test
    void analyzeTheLibraryAndAGatewayGiveTheSameDetectionsAndTracks() throws Exception {
        Path recording = Shared.path(RECORDING);
        Analysis analysis =
                DirectionFinder.builder().spacingM(0.1).frameS(0.125).build().analyze(recording);
        List<JsonNode> detections = withoutNames(analysis.detections().stream().map(DetectionJson::bytes));
        List<JsonNode> tracks = withoutNames(analysis.tracks().stream().map(TrackJson::bytes));
        assertThat(tracks).isNotEmpty();

        Pelorus analyze = Pelorus.run(folder, "analyze", recording, "--spacing", 0.1, "--frame", "0.125s", "--json");
        assertThat(withoutNames(analyze.jsonLines())).isEqualTo(detections);
        try (Mosquitto broker = new Mosquitto(folder).start();
                Subscriber subscriber = new Subscriber(broker.url())) {
            Pelorus gateway = Pelorus.run(
                    folder,
                    "run",
                    "--data",
                    "data",
                    "--set",
                    "source.path=" + recording,
                    "--set",
                    "array.spacing=0.1",
                    "--set",
                    "frame.length=0.125s",
                    "--set",
                    "source.pace=0",
                    "--set",
                    "console.enabled=false",
                    "--set",
                    "mqtt.url=" + broker.url());

            assertThat(gateway.exitCode()).as(gateway::err).isZero();
            assertThat(withoutNames(subscriber.awaitCount("detections", detections.size())))
                    .isEqualTo(detections);
            assertThat(withoutNames(subscriber.awaitCount("tracks", tracks.size())))
                    .isEqualTo(tracks);
        }
    }

    private static void assertTracksLieAtTheLoudspeaker(DirectionFinder finder) throws Exception {
        assertThat(finder.analyze(Shared.path(RECORDING)).tracks())
                .isNotEmpty()
                .allSatisfy(event -> assertThat(event.angleDeg()).isCloseTo(150, within(6.0)));
    }

    private static List<JsonNode> withoutNames(Stream<byte[]> messages) {
        return withoutNames(messages.map(json -> Subscriber.parse(new String(json, StandardCharsets.UTF_8)))
                .toList());
    }

    /** Only a gateway knows its id and the time of day, and each run has a name of its own. */
    private static List<JsonNode> withoutNames(List<JsonNode> messages) {
        messages.forEach(message -> ((ObjectNode) message).remove(List.of("gateway", "run", "time", "began")));
        return messages;
    }
}
