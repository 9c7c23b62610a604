package pelorus.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import pelorus.api.Settings;
import pelorus.api.subscription.Subscriptions.Subscription;
import pelorus.protocol.client.BrokerSession;

class SubscriptionsTest extends Rig {
    private final List<String> heard = new CopyOnWriteArrayList<>();

    @Test
    void aSubscriptionOutlastsTheBrokerAndAFailingNeighbourUntilItIsClosed() throws Exception {
        newBroker().start();
        connectLink();
        keep(link.subscribe("pelorus/+/tracks", (topic, payload) -> {
            throw new IllegalStateException();
        }));
        Subscription tracks = link.subscribe("pelorus/+/tracks", (topic, payload) -> heard.add(topic));
        keep(link.subscribe("end", (topic, payload) -> heard.add(topic)));
        sendUntilHeard("pelorus/a/tracks");
        broker.stop();
        broker.start();
        sendUntilHeard("pelorus/b/tracks");
        assertThat(tracks.isRefused()).isFalse();

        tracks.close();
        sendUntilHeard("pelorus/c/tracks", "end");
        assertThat(heard).doesNotContain("pelorus/c/tracks");
    }

    private void sendUntilHeard(String... topics) throws Exception {
        try (BrokerSession other = BrokerSession.open(
                Settings.EMPTY.with("mqtt.url", broker.url()), List.of(), new PrintWriter(Writer.nullWriter()))) {
            soon().until(() -> {
                for (String topic : topics) {
                    other.publish(topic, new byte[1]);
                }
                return heard.contains(topics[topics.length - 1]);
            });
        }
    }
}
