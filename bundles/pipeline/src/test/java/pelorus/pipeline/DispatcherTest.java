package pelorus.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pelorus.api.report.ReportListener;

class DispatcherTest {
    private final AtomicLong nanos = new AtomicLong();
    private final Status status = new Status(nanos::get);
    private final Dispatcher dispatcher = new Dispatcher(status, nanos::get);

    private static final class Notebook implements ReportListener {
        final List<Integer> heard = new ArrayList<>();
        private final String name;

        Notebook(String name) {
            this.name = name;
        }

        @Override
        public String name() {
            return name;
        }
    }

    private Notebook add(String name) {
        Notebook notebook = new Notebook(name);
        dispatcher.add(notebook);
        return notebook;
    }

    private void send(int number) {
        dispatcher.send(listener -> ((Notebook) listener).heard.add(number));
    }

    @Test
    void aSuccessorHearsTheNewestOfWhatWasSentWhileItsNameWasAway() {
        dispatcher.remove(add("mqtt"));
        IntStream.range(0, 5000).forEach(this::send);
        assertThat(dispatcher.allDelivered()).isFalse();

        assertThat(add("console").heard).isEmpty();
        assertThat(add("mqtt").heard)
                .hasSize(4096)
                .startsWith(904)
                .endsWith(4999)
                .isSorted();
        assertThat(dispatcher.allDelivered()).isTrue();
    }

    @Test
    void aListenerThatStaysAwayIsForgotten() {
        dispatcher.remove(add("console"));
        send(1);

        nanos.addAndGet(Dispatcher.MAX_ABSENCE.toNanos() + 1);

        assertThat(dispatcher.allDelivered()).isTrue();
        assertThat(add("console").heard).isEmpty();
    }

    @Test
    void aReportSentFromWithinAListenerReachesAllAfterTheOneInHand() {
        Notebook tracker = add("tracker");
        Notebook mqtt = add("mqtt");

        dispatcher.send(listener -> {
            ((Notebook) listener).heard.add(1);
            if (listener == tracker) {
                send(2);
            }
        });

        assertThat(mqtt.heard).containsExactly(1, 2);
    }

    @Test
    void aListenerThatThrowsIsAFaultButStopsNoOther() {
        Notebook broken = add("broken");
        Notebook sound = add("sound");

        dispatcher.send(listener -> ((Notebook) listener).heard.add(1 / (listener == broken ? 0 : 1)));

        assertThat(sound.heard).containsExactly(1);
        assertThat(status.anyFault()).get().asString().startsWith("The listener broken failed");
    }
}
