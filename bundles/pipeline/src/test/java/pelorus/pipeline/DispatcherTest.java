package pelorus.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.api.health.ListenerState;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.ReportListener;
import pelorus.api.report.TrackEvent;

class DispatcherTest {
    private final AtomicLong nanos = new AtomicLong();
    private final PipelineStatus status = new PipelineStatus(nanos::get);
    private final Dispatcher dispatcher = new Dispatcher(Map.of(), status, nanos::get);
    private final List<Recorder> added = new ArrayList<>();

    private record Recorder(String name, List<Integer> heard, Consumer<Integer> onReport) implements ReportListener {
        @Override
        public boolean equals(Object other) {
            return this == other;
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    @AfterEach
    void removeAll() {
        for (Recorder recorder : added) {
            dispatcher.remove(recorder);
        }
    }

    @Test
    void aSuccessorHearsTheNewestOfWhatWasSentWhileItsNameWasAway() {
        dispatcher.remove(add("mqtt"));
        IntStream.range(0, 5000).forEach(this::send);
        assertThat(dispatcher.allDelivered()).isFalse();

        Recorder console = add("console");
        Recorder mqtt = add("mqtt");
        Rig.until(dispatcher::allDelivered);

        assertThat(console.heard).isEmpty();
        assertThat(mqtt.heard).hasSize(4096).startsWith(904).endsWith(4999).isSorted();
        assertThat(dispatcher.states()).extracting(ListenerState::dropped).containsExactly(904L, 0L);
    }

    @Test
    void aListenerThatStaysAwayIsForgotten() {
        dispatcher.remove(add("console"));
        send(1);
        nanos.addAndGet(ListenerQueue.MAX_ABSENCE.toNanos() + 1);

        assertThat(dispatcher.allDelivered()).isTrue();
        assertThat(dispatcher.states()).isEmpty();
    }

    @Test
    void aReportSentFromWithinAListenerReachesAllAfterTheOneInHand() {
        Recorder mqtt = add("mqtt");
        add("tracker", number -> {
            if (number == 1) {
                send(2);
            }
        });

        send(1);
        Rig.until(dispatcher::allDelivered);

        assertThat(mqtt.heard).containsExactly(1, 2);
    }

    @Test
    void aListenerThatThrowsIsAFaultButStopsNoOther() {
        add("broken", number -> Integer.parseInt("broken"));
        Recorder sound = add("sound");

        send(1);
        Rig.until(dispatcher::allDelivered);

        assertThat(sound.heard).containsExactly(1);
        assertThat(dispatcher.states().get(0).failure()).get().asString().startsWith("The listener broken failed");
    }

    @Test
    void aBlockedListenerLosesItsOldestReportsIsNotWaitedForAndCanBeReplaced() {
        Recorder blocked = add("stuck", number -> new Semaphore(0).acquireUninterruptibly());
        send(0);
        Rig.until(() -> blocked.heard.size() == 1);
        IntStream.rangeClosed(1, 5000).forEach(this::send);
        assertThat(dispatcher.anyIsWorthWaitingFor()).isTrue();
        assertThat(dispatcher.lag()).isEqualTo(5001);

        nanos.addAndGet(ListenerQueue.BLOCKED_AFTER.toNanos() + 1);
        assertThat(dispatcher.anyIsWorthWaitingFor()).isFalse();
        assertThat(dispatcher.allDelivered()).isTrue();
        assertThat(dispatcher.states()).containsExactly(new ListenerState("stuck", 4096, 904, true, Optional.empty()));

        dispatcher.remove(blocked);
        Recorder successor = add("stuck");
        Rig.until(dispatcher::allDelivered);
        assertThat(successor.heard).hasSize(4096).startsWith(905);
    }

    @Test
    void whatWaitsForMqttOutlastsTheProcessUntilItIsTaken(@TempDir Path data) throws InterruptedException {
        Path file = data.resolve("spool");
        Dispatcher earlier = new Dispatcher(Map.of(), status, nanos::get);
        earlier.spoolTo(file);
        FrameStamp stamp = new FrameStamp("roof", "run", 3, Optional.empty(), 0.75, 0.25);
        earlier.send(new TrackEvent(stamp, 7, TrackEvent.Kind.BEGIN, 62, 1, 0, -30, 0.25));
        earlier.flush();

        dispatcher.spoolTo(file);
        assertThat(dispatcher.states()).containsExactly(new ListenerState("mqtt", 1, 0, false, Optional.empty()));

        add("mqtt");
        Rig.until(dispatcher::allDelivered);
        dispatcher.flush();
        assertThat(file).doesNotExist();
    }

    private Recorder add(String name) {
        return add(name, number -> {});
    }

    private Recorder add(String name, Consumer<Integer> onReport) {
        Recorder recorder = new Recorder(name, new CopyOnWriteArrayList<>(), onReport);
        added.add(recorder);
        dispatcher.add(recorder);
        return recorder;
    }

    private void send(int number) {
        dispatcher.send(listener -> {
            ((Recorder) listener).heard.add(number);
            ((Recorder) listener).onReport.accept(number);
        });
    }
}
