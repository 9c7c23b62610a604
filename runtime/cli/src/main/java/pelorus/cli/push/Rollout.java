package pelorus.cli.push;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import pelorus.cli.broker.BrokerSession;
import pelorus.mqtt.client.Incoming;
import pelorus.support.messages.Topics;
import pelorus.updater.wire.Chunk;
import pelorus.updater.wire.Reply;

/** Takes a package to the first gateway alone, then to the others, and starts on no more once one has not succeeded. */
final class Rollout {
    private static final Duration POLL = Duration.ofMillis(100);

    private final Parcel parcel;
    private final BrokerSession broker;
    private final Optional<BrokerSession> newBroker;
    private final PrintWriter err;
    private final List<Delivery> underWay = new ArrayList<>();
    private final Map<String, Result> results = new HashMap<>();
    private final Map<String, String> shown = new HashMap<>();

    /** {@code newBroker} is where gateways will report, if the package moves them. */
    Rollout(Parcel parcel, BrokerSession broker, Optional<BrokerSession> newBroker, PrintWriter err) {
        this.parcel = parcel;
        this.broker = broker;
        this.newBroker = newBroker;
        this.err = err;
    }

    List<Result> run(List<String> gateways, int atOnce, Delivery.Patience patience) throws InterruptedException {
        Deque<String> waiting = new ArrayDeque<>(gateways);
        while (true) {
            int room = results.isEmpty() ? 1 : atOnce;
            while (!waiting.isEmpty()
                    && underWay.size() < room
                    && results.values().stream().allMatch(Result::isSuccess)) {
                underWay.add(new Delivery(
                        waiting.remove(), UUID.randomUUID().toString(), parcel.bytes(), patience, System.nanoTime()));
            }
            if (underWay.isEmpty()) {
                return gateways.stream()
                        .map(name -> results.getOrDefault(name, Result.skipped(name)))
                        .toList();
            }
            sendWhatIsDue();
            listen();
            takeStock();
        }
    }

    private void sendWhatIsDue() throws InterruptedException {
        for (Delivery delivery : underWay) {
            Optional<Chunk> chunk = delivery.due(System.nanoTime());
            if (chunk.isPresent()) {
                broker.publish(
                        Topics.prefix(delivery.gateway) + Chunk.TOPIC + delivery.id,
                        chunk.get().payload());
            }
        }
    }

    private void listen() throws InterruptedException {
        broker.poll(POLL).ifPresent(this::hear);
        if (newBroker.isPresent()) {
            newBroker.get().poll(Duration.ZERO).ifPresent(this::hear);
        }
    }

    private void hear(Incoming message) {
        Reply.parse(message.payload())
                .ifPresent(reply -> underWay.stream()
                        .filter(delivery -> delivery.id.equals(reply.id()))
                        .filter(delivery ->
                                parcel.resultTopics(delivery.gateway).contains(message.topic()))
                        .forEach(delivery -> delivery.hear(reply, System.nanoTime())));
    }

    private void takeStock() {
        for (Delivery delivery : underWay) {
            String progress = delivery.progress();
            if (!progress.equals(shown.put(delivery.gateway, progress))) {
                err.println(delivery.gateway + ": " + progress);
            }
            delivery.result(System.nanoTime()).ifPresent(result -> results.put(delivery.gateway, result));
        }
        underWay.removeIf(delivery -> results.containsKey(delivery.gateway));
    }
}
