package pelorus.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import pelorus.api.link.CommandListener;

class RouterTest extends Rig {
    private static final String TOPIC = "pelorus/roof-1/cmd/update/1";

    private final RecordedCommands orders = new RecordedCommands();

    @Test
    void aRetainedCommandIsIgnoredAndAFreshOneIsAnswered() throws Exception {
        newBroker().start();
        TestSubscriber ear = listen();
        ear.say(TOPIC, "stale", true);
        connectLink();
        link.add(orders);
        orders.awaitSubscriptions(1);

        ear.say(TOPIC, "fresh", false);

        soon().untilAsserted(() -> assertThat(orders.received).containsExactly("cmd/update/1 fresh"));
        assertThat(link.send("cmd/result", "{}".getBytes(UTF_8), false)).isTrue();
        ear.latest("pelorus/roof-1/cmd/result", "{}"::equals);
    }

    @Test
    void aRestartedBrokerGetsTheSubscriptionAndTheStatusAgain() throws Exception {
        newBroker().start();
        startLink();
        link.add(orders);
        orders.awaitSubscriptions(1);

        broker.stop();
        broker.start();
        orders.awaitSubscriptions(2);
        TestSubscriber ear = listen();
        ear.say(TOPIC, "again", false);

        soon().untilAsserted(() -> assertThat(orders.received).containsExactly("cmd/update/1 again"));
        ear.latest("status", status -> status.contains("online"));
    }

    @Test
    void aListenerThatBlocksKeepsNoCommandFromAnother() throws Exception {
        newBroker().start();
        TestSubscriber ear = listen();
        Semaphore never = new Semaphore(0);
        startLink();
        link.add(new CommandListener() {
            @Override
            public String filter() {
                return "cmd/update/+";
            }

            @Override
            public void onCommand(String topic, byte[] payload) {
                never.acquireUninterruptibly();
            }
        });
        link.add(orders);
        orders.awaitSubscriptions(1);

        ear.say(TOPIC, "first", false);
        ear.say(TOPIC, "second", false);
        soon().untilAsserted(() -> assertThat(orders.received).hasSize(2));
        never.release(2);
    }

    @Test
    void oversizedMessagesAndAFailingListenerDoNotEndTheConnection() throws Exception {
        newBroker("max_inflight_messages 1").start();
        TestSubscriber ear = listen();
        Relay relay = throughRelay();
        startLink();
        link.add(orders);
        orders.awaitSubscriptions(1);

        ear.say(TOPIC, "x".repeat(3 << 20), false);
        ear.say(TOPIC, "x".repeat(129 << 10), false);
        ear.say(TOPIC, "fail", false);
        ear.say(TOPIC, "small", false);

        soon().untilAsserted(() -> assertThat(orders.received).containsExactly("cmd/update/1 small"));
        assertThat(relay.connections).hasValue(1);
    }
}
