package pelorus.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pelorus.mqtt.Relay.Mode;

@Tag("slow")
class OutageTest extends Rig {
    @Test
    void aBrokerThatIsDownAtTheStartIsFoundLater() throws Exception {
        newBroker();
        startLink();
        detect(10);
        awaitFault("connection refused");
        assertThat(link.delivered()).isFalse();
        assertThat(link.send("cmd/result", new byte[0], false)).isFalse();

        broker.start();

        soon().until(link::delivered);
        assertThat(link.state().dropped()).isZero();
    }

    @Test
    void detectionsOutlastAnOutageAndARestartAndArriveInOrder() throws Exception {
        newBroker().start();
        TestSubscriber ear = listen();
        Relay relay = throughRelay();
        connectLink();
        detect(5);
        soon().until(link::delivered);

        relay.set(Mode.HANG_UP);
        ear.latest("status", status -> status.contains("\"state\":\"offline\",\"reason\":\"lost\""));
        detect(1000);
        host.ending().set(true);
        link.stop();
        host = new TestHost(host.dataFolder());
        startLink();
        detect(5);
        awaitFault("without an answer");
        relay.set(Mode.PASS);

        soon().untilAsserted(() -> assertThat(ear.seqs()).isEqualTo(everyFrame()));
        soon().untilAsserted(() -> assertThat(outbox()).isEmptyDirectory());
    }

    @Test
    void slowAcknowledgementsHoldBackAWindowWhileTheRestGoesToDisk() throws Exception {
        newBroker().start();
        TestSubscriber ear = listen();
        Relay relay = throughRelay();
        connectLink();

        relay.set(Mode.STALL);
        detect(500);
        soon().until(() -> Files.exists(outbox()) && ear.seqs().size() >= OutboxSender.WINDOW);
        assertThat(ear.seqs()).hasSize(OutboxSender.WINDOW);
        assertThat(link.state().waiting()).isEqualTo(500);
        relay.set(Mode.PASS);

        soon().untilAsserted(() -> assertThat(ear.seqs().stream().distinct()).isEqualTo(everyFrame()));
    }

    @Test
    void aBrokerThatNeverAcknowledgesIsGivenUpAndTheMessageSentAgain() throws Exception {
        newBroker().start();
        TestSubscriber ear = listen();
        Relay relay = throughRelay();
        connectLink();
        relay.set(Mode.STALL);
        detect(1);
        ear.latest("detections", any -> true);

        skippedNanos.addAndGet(Duration.ofSeconds(31).toNanos());
        awaitFault("stopped acknowledging messages. If it limits their rate");
        relay.set(Mode.PASS);

        soon().untilAsserted(() -> assertThat(ear.seqs()).containsExactly(0L, 0L));
    }

    @Test
    void theKeepAliveFindsASilentBrokerOnAnIdleLine() throws Exception {
        newBroker().start();
        Relay relay = throughRelay();
        settings.put("mqtt.keepalive", "1s");
        connectLink();

        relay.set(Mode.STALL);

        awaitFault("stopped answering");
        relay.set(Mode.HANG_UP);
    }

    @Test
    void twoGatewaysOfOneIdSlowDownAndSayWhy() throws Exception {
        newBroker().start();
        TestSubscriber ear = listen();
        Relay relay = throughRelay();
        startLink();
        host = new TestHost(Files.createDirectory(folder.resolve("twin")));
        startLink();

        soon().until(() -> ear.texts("status").stream()
                .anyMatch(status -> status.contains("Another client may be using the id pelorus-roof-1")));

        assertThat(relay.connections.get()).isBetween(7, 12);
    }

    @Test
    void aBacklogLeavesAtItsRate() throws Exception {
        newBroker().start();
        TestSubscriber ear = listen();
        Relay relay = throughRelay();
        relay.set(Mode.HANG_UP);
        settings.put("mqtt.outbox.rate", "0.1");
        startLink();
        detect(50);
        relay.set(Mode.PASS);

        ear.latest("detections", any -> true);
        soon().during(Duration.ofMillis(500)).until(() -> ear.seqs().size() < 5);
        change("mqtt.outbox.rate", "1000");
        soon().untilAsserted(() -> assertThat(ear.seqs()).isEqualTo(everyFrame()));
    }

    @Test
    void anUnwritableOutboxIsToldAndDetectionsStillArrive() throws Exception {
        newBroker().start();
        TestSubscriber ear = listen();
        Relay relay = throughRelay();
        Files.writeString(outbox(), "a file, where the folder should be");
        relay.set(Mode.HANG_UP);
        startLink();
        detect(50);

        awaitFault("cannot write to " + outbox());
        relay.set(Mode.PASS);

        soon().untilAsserted(() -> assertThat(ear.seqs()).isEqualTo(everyFrame()));
        assertThat(ear.texts("status").get(0)).contains("cannot write");
    }

    private Path outbox() {
        return host.dataFolder().resolve("outbox");
    }
}
