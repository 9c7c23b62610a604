package pelorus.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import pelorus.mqtt.Relay.Mode;

@Isolated
class ThreadsTest extends Rig {
    private final Set<Thread> earlier = Thread.getAllStackTraces().keySet();

    @Test
    void noThreadOutlivesAFailedAttemptOrAStopAtAnyMoment() throws Exception {
        newBroker().start();
        Relay relay = throughRelay();
        relay.set(Mode.HANG_UP);
        startLink();
        soon().until(() -> {
            skippedNanos.addAndGet(Duration.ofMillis(200).toNanos());
            return relay.connections.get() >= 3;
        });
        relay.set(Mode.PASS);
        soon().until(() -> {
            skippedNanos.addAndGet(Duration.ofMillis(200).toNanos());
            return link.state().connected();
        });
        assertThat(threads())
                .as("no timer on the wall clock")
                .isNotEmpty()
                .noneMatch(name -> name.startsWith("MQTT Ping"));
        link.stop();

        for (int afterMs = 0; afterMs < 400; afterMs += 90) {
            startLink();
            Thread.sleep(afterMs);
            link.stop();
        }

        soon().untilAsserted(() -> assertThat(threads()).isEmpty());
    }

    private List<String> threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !earlier.contains(thread))
                .map(Thread::getName)
                .filter(name -> name.startsWith("MQTT") || name.startsWith("pelorus"))
                .toList();
    }
}
