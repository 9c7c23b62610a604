package pelorus.itests.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Predicate;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;

/** One gateway as a real process, which can be started again and again on its data folder. */
final class Station {
    final String id;
    Path data;
    Path home = Pelorus.HOME;
    Map<String, String> environment = Map.of();
    /** A command that runs the gateway in its turn. */
    List<String> wrapper = List.of();

    Pelorus process;
    final Set<String> earlierRuns = new HashSet<>();
    private final Site site;
    private final Map<String, String> settings = new LinkedHashMap<>();
    private final Deque<JsonNode> heard = new ConcurrentLinkedDeque<>();
    private int messagesRead;
    private String run = "";

    Station(Site site, String id) {
        this.site = site;
        this.id = id;
        data = site.folder.resolve(id);
        with("gateway.id", id).with("mqtt.url", site.broker.url()).with("console.enabled", false);
        with("source.path", site.recording).with("source.loop", true).with("source.raw", "cf32_le");
        with("source.raw.channels", Site.CHANNELS).with("source.rate", Site.FRAME_SAMPLES * Site.FRAMES_A_SECOND);
        with("frame.length", Site.FRAME_SAMPLES).with("array.spacing.wavelengths", 0.5);
        with("estimator.method", "map-dtft");
        with("update.keys", site.folder.resolve("owner.pub")).with("update.probation", "0s");
    }

    Station with(String key, Object value) {
        settings.put(key, value.toString());
        return this;
    }

    /** Returns at once. */
    Station launch() throws IOException {
        detections().forEach(detection -> earlierRuns.add(detection.get("run").asText()));
        List<String> command = new ArrayList<>(List.of(home + "/bin/pelorus", "run", "--data", data.toString()));
        settings.forEach((key, value) -> command.addAll(List.of("--set", key + "=" + value)));
        command.addAll(0, wrapper);
        process = new Pelorus(site.folder, environment, command);
        return this;
    }

    /** Returns once the new process has been heard. */
    Station start() throws IOException {
        return launch().awaitNewRun();
    }

    Station awaitNewRun() {
        run = awaitDetection(
                        detection -> !earlierRuns.contains(detection.get("run").asText()))
                .get("run")
                .asText();
        return this;
    }

    Station restart() throws IOException {
        stop();
        return start();
    }

    void stop() {
        assertThat(process.terminate()).as(process.err()).isZero();
    }

    void kill() {
        if (process != null) {
            process.kill();
        }
    }

    Said install(Path... jars) {
        return Said.by("bundle", "install", jars, "--data", data);
    }

    Said push(Path file) {
        return site.push(file, "--gateway", id, "--timeout", Pelorus.PATIENCE.toSeconds());
    }

    /** By bundle name. All must be active. */
    Map<String, String> versions() {
        Map<String, String> versions = new TreeMap<>();
        Said list = Said.by("bundle", "list", "--json", "--data", data).succeeded();
        for (JsonNode bundle : Subscriber.parse(list.out())) {
            assertThat(bundle.get("state").asText()).as(bundle.toString()).isEqualTo("ACTIVE");
            versions.put(bundle.get("name").asText(), bundle.get("version").asText());
        }
        return versions;
    }

    /** Of all its runs, in the order of arrival. */
    List<JsonNode> detections() {
        List<Subscriber.Message> messages = site.subscriber.messages();
        for (Subscriber.Message message : messages.subList(messagesRead, messages.size())) {
            if (message.topic().equals("pelorus/" + id + "/detections")) {
                heard.add(Subscriber.parse(message.payload()));
            }
        }
        messagesRead = messages.size();
        return List.copyOf(heard);
    }

    /** A detection of the present run that is newer than any heard so far, by more than a queue's length. */
    JsonNode next() {
        long seen = detections().stream()
                .filter(this::isOfThisRun)
                .mapToLong(detection -> detection.get("seq").asLong())
                .max()
                .orElse(0);
        return awaitDetection(
                detection -> isOfThisRun(detection) && detection.get("seq").asLong() > seen + 5);
    }

    JsonNode awaitDetection(Predicate<JsonNode> wanted) {
        await().pollInSameThread()
                .pollInterval(Duration.ofMillis(50))
                .atMost(Pelorus.PATIENCE)
                .untilAsserted(() -> {
                    if (!process.process().isAlive()) {
                        throw new IllegalStateException("The gateway has ended:\n" + process.err());
                    }
                    detections();
                    assertThat(!heard.isEmpty() && wanted.test(heard.getLast()))
                            .as(process::err)
                            .isTrue();
                });
        return heard.getLast();
    }

    /** The process was never restarted, no frame is missing, and each came from its place in the recording. */
    void assertUnbroken() {
        next();
        Map<Long, JsonNode> bySeq = new TreeMap<>();
        detections().stream()
                .filter(detection -> !earlierRuns.contains(detection.get("run").asText()))
                .forEach(detection -> bySeq.put(detection.get("seq").asLong(), detection));
        long expected = 0;
        for (Map.Entry<Long, JsonNode> frame : bySeq.entrySet()) {
            assertThat(frame.getKey()).as(process::err).isEqualTo(expected++);
            assertThat(isOfThisRun(frame.getValue())).isTrue();
            assertThat(frame.getValue().get("noise_power"))
                    .as("frame %d", frame.getKey())
                    .isEqualTo(bySeq.get(frame.getKey() % Site.LOOP_FRAMES).get("noise_power"));
        }
    }

    private boolean isOfThisRun(JsonNode detection) {
        return detection.get("run").asText().equals(run);
    }
}
