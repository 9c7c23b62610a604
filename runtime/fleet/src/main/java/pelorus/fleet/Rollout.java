package pelorus.fleet;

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
import pelorus.protocol.client.BrokerSession;
import pelorus.protocol.client.IncomingMessage;
import pelorus.protocol.messages.Topics;
import pelorus.protocol.update.Chunk;
import pelorus.protocol.update.UpdateReply;

/** Takes a package to one gateway alone, then to the others, and starts on no more once one has not succeeded. */
public final class Rollout {
    private static final Duration POLL = Duration.ofMillis(100);

    private final PackageFile packageFile;
    private final BrokerSession broker;
    private final Optional<BrokerSession> newBroker;
    private final PrintWriter err;
    private final List<PackageUpload> underWay = new ArrayList<>();
    private final Map<String, PushResult> results = new HashMap<>();
    private final Map<String, String> shown = new HashMap<>();

    /** {@code newBroker} is where gateways will report, if the package moves them. */
    public Rollout(PackageFile packageFile, BrokerSession broker, Optional<BrokerSession> newBroker, PrintWriter err) {
        this.packageFile = packageFile;
        this.broker = broker;
        this.newBroker = newBroker;
        this.err = err;
    }

    public List<PushResult> run(List<String> gateways, int atOnce, Patience patience) throws InterruptedException {
        Deque<String> waiting = new ArrayDeque<>(gateways);
        while (true) {
            int room = results.values().stream().anyMatch(PushResult::wasTried) ? atOnce : 1;
            while (!waiting.isEmpty()
                    && underWay.size() < room
                    && results.values().stream().allMatch(PushResult::isSuccess)) {
                String id = UUID.randomUUID().toString();
                underWay.add(new PackageUpload(waiting.remove(), id, packageFile.bytes, patience, System.nanoTime()));
            }
            if (underWay.isEmpty()) {
                return gateways.stream()
                        .map(name -> results.getOrDefault(name, new PushResult(name, "skipped", "")))
                        .toList();
            }
            sendWhatIsDue();
            broker.poll(POLL).ifPresent(this::hear);
            if (newBroker.isPresent()) {
                newBroker.get().poll(Duration.ZERO).ifPresent(this::hear);
            }
            takeStock();
        }
    }

    private void sendWhatIsDue() throws InterruptedException {
        for (PackageUpload upload : underWay) {
            Optional<Chunk> chunk = upload.due(System.nanoTime());
            if (chunk.isPresent()) {
                broker.publish(
                        Topics.prefix(upload.gateway) + Chunk.TOPIC + upload.id,
                        chunk.get().payload());
            }
        }
    }

    private void hear(IncomingMessage message) {
        UpdateReply.parse(message.payload())
                .ifPresent(reply -> underWay.stream()
                        .filter(upload -> upload.id.equals(reply.id()))
                        .filter(upload ->
                                packageFile.resultTopics(upload.gateway).contains(message.topic()))
                        .forEach(upload -> upload.hear(reply, System.nanoTime())));
    }

    private void takeStock() {
        for (PackageUpload upload : underWay) {
            String progress = upload.progress();
            if (!progress.equals(shown.put(upload.gateway, progress))) {
                err.println(upload.gateway + ": " + progress);
            }
            upload.result(System.nanoTime()).ifPresent(result -> results.put(upload.gateway, result));
        }
        underWay.removeIf(upload -> results.containsKey(upload.gateway));
    }
}
