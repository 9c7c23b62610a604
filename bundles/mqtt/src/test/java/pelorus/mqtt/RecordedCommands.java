package pelorus.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import pelorus.api.link.CommandListener;

/** Keeps the commands that it is given, and fails on one that says so. */
final class RecordedCommands implements CommandListener {
    final List<String> received = new CopyOnWriteArrayList<>();

    private final AtomicInteger subscriptions = new AtomicInteger();

    void awaitSubscriptions(int count) {
        Rig.soon().until(() -> subscriptions.get() == count);
    }

    @Override
    public String filter() {
        return "cmd/update/+";
    }

    @Override
    public void onCommand(String topic, byte[] payload) {
        String text = new String(payload, UTF_8);
        if (text.equals("fail")) {
            throw new IllegalStateException("as ordered");
        }
        received.add(topic + " " + text);
    }

    @Override
    public void onConnected() {
        subscriptions.incrementAndGet();
    }
}
