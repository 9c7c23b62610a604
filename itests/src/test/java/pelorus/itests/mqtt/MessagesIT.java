package pelorus.itests.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.fixtures.Mosquitto;
import pelorus.fixtures.Programs;
import pelorus.fixtures.Shared;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;

/** What the docs promise of the messages, against one running gateway. */
class MessagesIT {
    /** Debian's own, which sees Debian's packages. */
    private static final String PYTHON = "/usr/bin/python3";

    private static final String RENDER = """
            import json, sys, jinja2
            config, summary, status = map(json.loads, sys.argv[1:])
            def show(template, message): print(jinja2.Template(template, undefined=jinja2.StrictUndefined).render(value_json=message))
            show(config["availability"][0]["value_template"], status)
            for entity in config["components"].values(): show(entity["value_template"], summary)
            show(config["components"]["health"]["json_attributes_template"], summary)
            """;

    @TempDir
    static Path folder;

    private static Mosquitto broker;
    private static Subscriber subscriber;
    private static Pelorus gateway;

    @BeforeAll
    static void start() throws Exception {
        broker = new Mosquitto(folder).start();
        subscriber = new Subscriber(broker.url(), "#");
        gateway = Gateways.start(folder, broker, Map.of(), "mqtt.homeassistant=true");
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable part : new AutoCloseable[] {gateway, subscriber, broker}) {
            if (part != null) {
                part.close();
            }
        }
    }

    @Test
    void realMessagesFitTheirSchemas() throws IOException {
        Schemas.check("detection", subscriber.awaitCount("detections", 4));
        Schemas.check("track", subscriber.awaitCount("tracks", 2));
        Schemas.check("status", subscriber.awaitCount("status", 1));
        Schemas.check("health", subscriber.awaitCount("health", 2));
        Schemas.check("summary", subscriber.awaitCount("summary", 1));
    }

    @Test
    void theDocumentedExamplesFitTooAndASpoiledOneDoesNot() throws IOException {
        List<String> examples = new ArrayList<>(blocks("messages.md", "json"));
        examples.addAll(blocks("home-assistant.md", "json"));
        List<String> kinds = List.of("detection", "track", "status", "health", "summary");
        assertThat(examples).hasSameSizeAs(kinds);
        for (int i = 0; i < kinds.size(); i++) {
            ObjectNode example = (ObjectNode) Subscriber.parse(examples.get(i));
            Schemas.check(kinds.get(i), List.of(example));
            example.put("undescribed", 1).remove("run");
            assertThat(Schemas.strict(kinds.get(i)).validate(example)).hasSize(2);
        }
    }

    @Test
    void theSubscriberExampleRuns() throws IOException {
        Programs.requirePython(PYTHON, "paho.mqtt");
        Files.writeString(
                folder.resolve("bearings.py"), blocks("messages.md", "python").get(0));

        try (Pelorus example =
                new Pelorus(folder, Map.of(), List.of(PYTHON, "bearings.py", "127.0.0.1", "" + broker.port()))) {
            await().atMost(Pelorus.PATIENCE)
                    .untilAsserted(() ->
                            assertThat(example.out() + example.err()).contains("roof-1 hears a source at 60 degrees"));
        }
    }

    @Test
    void homeAssistantsTemplatesGiveTheScene() throws IOException {
        Programs.requirePython(PYTHON, "jinja2");
        JsonNode config = subscriber.awaitLatest("roof-1/config", any -> true);
        // Until Java has compiled the estimator, a busy machine may be slower than real time.
        JsonNode summary = subscriber.awaitLatest(
                "summary",
                latest -> latest.path("angle_deg").asInt() == 60
                        && latest.path("problems").isEmpty());
        JsonNode status = subscriber.awaitLatest("status", any -> true);

        try (Pelorus jinja =
                new Pelorus(folder, Map.of(), List.of(PYTHON, "-c", RENDER, "" + config, "" + summary, "" + status))) {
            assertThat(jinja.exitCode()).as(jinja::err).isZero();
            assertThat(jinja.out().lines()).containsExactly("online", "1", "ON", "60", "OFF", "{\"problems\": []}");
        }
    }

    static List<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Shared.root().resolve("docs").resolve(page)))
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
