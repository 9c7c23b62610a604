package pelorus.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pelorus.api.report.TrackEvent;
import pelorus.fixtures.Programs;
import pelorus.fixtures.Shared;

/** A Mosquitto with passwords, and with config/mosquitto.acl as it is shipped. */
@Tag("slow")
class AccessTest extends Rig {
    @BeforeEach
    void startBroker() throws Exception {
        Path passwords = Files.write(
                folder.resolve("passwords"),
                Stream.of("roof-1", "roof-2", "operator", "viewer", "homeassistant")
                        .map(user -> user + ":" + user + "-secret")
                        .toList());
        String hasher = Programs.require("mosquitto_passwd").toString();
        assertThat(new ProcessBuilder(hasher, "-U", passwords.toString())
                        .start()
                        .waitFor())
                .isZero();
        newBroker(
                        "max_queued_messages 1000",
                        "allow_anonymous false",
                        "password_file " + passwords,
                        "acl_file " + Shared.root().resolve("config/mosquitto.acl"))
                .start();
        environment.putAll(Map.of("PELORUS_MQTT_USER", "roof-1", "PELORUS_MQTT_PASSWORD", "roof-1-secret"));
    }

    @Test
    void theRulesAllowAllThatAGatewayDoes() throws Exception {
        TestSubscriber operator = listenAs("operator");
        TestSubscriber home = listenAs("homeassistant");
        RecordedCommands orders = new RecordedCommands();
        settings.put("mqtt.homeassistant", "true");
        startLink();
        link.add(orders);
        orders.awaitSubscriptions(1);

        detect(1);
        link.onTrack(new TrackEvent(Frames.detection(0).stamp(), 1, TrackEvent.Kind.BEGIN, 60, 1, 0, -30, 1));
        link.send("cmd/result", "{}".getBytes(UTF_8), false);
        link.send("cmd/update/echo", "nonce".getBytes(UTF_8), false);
        operator.say("pelorus/roof-1/cmd/update/1", "{}", false);

        for (String topic : List.of("detections", "tracks", "status", "health", "summary", "cmd/result")) {
            operator.latest("pelorus/roof-1/" + topic, text -> !text.contains("secret"));
        }
        home.latest("homeassistant/device/roof-1/config", any -> true);
        home.latest("summary", any -> true);
        soon().untilAsserted(() ->
                assertThat(orders.received).containsExactlyInAnyOrder("cmd/update/echo nonce", "cmd/update/1 {}"));
    }

    @Test
    void theRulesFenceEachGatewayIntoItsPrefix() throws Exception {
        TestSubscriber operator = listenAs("operator");
        TestSubscriber neighbour = listenAs("roof-2");
        TestSubscriber viewer = listenAs("viewer");

        // Each call returns when the broker has dealt with the message, so the last one of an ear closes its list.
        viewer.say("pelorus/roof-1/cmd/update/1", "{}", false);
        operator.say("pelorus/roof-1/detections", "{}", false);
        operator.say("pelorus/roof-1/cmd/update/2", "{}", false);
        for (String topic :
                List.of("detections", "tracks", "status", "health", "summary", "cmd/result", "cmd/update/echo")) {
            neighbour.say("pelorus/roof-1/" + topic, "{}", false);
        }
        operator.say("pelorus/roof-2/cmd/update/3", "{}", false);
        neighbour.say("pelorus/roof-2/status", "{}", false);

        soon().untilAsserted(() -> {
            assertThat(operator.topics())
                    .containsExactly(
                            "pelorus/roof-1/cmd/update/2", "pelorus/roof-2/cmd/update/3", "pelorus/roof-2/status");
            assertThat(neighbour.topics()).containsExactly("pelorus/roof-2/cmd/update/3");
            assertThat(viewer.topics()).containsExactly("pelorus/roof-2/status");
        });
    }

    @Test
    void noListenerCanPoseAsAGatewayOfItsOwnName() throws Exception {
        TestSubscriber operator = listenAs("operator");
        TestSubscriber home = listenAs("homeassistant");
        for (String user : List.of("viewer", "operator", "homeassistant")) {
            listenAs(user).say("pelorus/" + user + "/status", "{}", false);
        }
        listenAs("viewer").say("homeassistant/device/viewer/config", "{}", false);
        listenAs("roof-2").say("pelorus/roof-2/status", "{}", false);

        soon().untilAsserted(() -> {
            assertThat(operator.topics()).containsExactly("pelorus/roof-2/status");
            assertThat(home.topics()).containsExactly("pelorus/roof-2/status");
        });
    }

    @Test
    void aBrokerThatDropsAllBecauseTheUserIsNotTheGatewayIsNoticed() {
        settings.putAll(Map.of("mqtt.delivery.check", "true", "gateway.id", "mast"));
        connectLink();
        soon().until(() -> {
            skippedNanos.addAndGet(Duration.ofMillis(200).toNanos());
            return link.state().fault().isPresent();
        });
        assertThat(link.state().fault().orElseThrow()).contains("drops it", "mqtt.user must be the gateway.id, mast");
        assertThat(link.state().connected()).isTrue();
    }

    @Test
    void aBrokerThatDeliversDrawsNoWarning() throws Exception {
        TestSubscriber operator = listenAs("operator");
        settings.put("mqtt.delivery.check", "true");
        connectLink();
        soon().until(() -> {
            skippedNanos.addAndGet(Duration.ofSeconds(1).toNanos());
            assertThat(link.state().fault()).isEmpty();
            return operator.texts("echo").size() > 2;
        });
    }

    @Test
    void aWrongPasswordIsToldButNotShownAndAMendedFileIsTakenUp() throws Exception {
        Path file = Files.writeString(folder.resolve("password"), "hunter2\n");
        settings.put("mqtt.password.file", file.toString());
        startLink();

        awaitFault("not authorised");
        assertThat(link.state().toString()).doesNotContain("hunter2");
        Files.writeString(file, "roof-1-secret\n");

        soon().until(() -> link.state().connected());
    }

    @Test
    void aMissingPasswordFileIsRefused() {
        settings.put("mqtt.password.file", folder.resolve("absent").toString());

        startLink();

        assertThat(host.refusals()).singleElement().asString().contains("password file", "no such file");
    }
}
