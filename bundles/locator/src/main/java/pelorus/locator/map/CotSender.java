package pelorus.locator.map;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ByteChannel;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import pelorus.support.io.Failures;
import pelorus.support.io.Threads;
import pelorus.support.settings.Parser;
import pelorus.support.settings.Parsers;

/** Sends the latest view to TAK, on a thread of its own, so that a slow receiver holds nothing up. */
public final class CotSender implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** A datagram can be lost, and so can what TCP has taken just before a break. */
    private static final int REMOVALS = 3;

    /** Where the events go. */
    public record Target(boolean udp, InetSocketAddress address) {
        public static Target parse(String text) {
            if (!text.matches("(?i)(udp|tcp)://.+:0*[1-9]\\d*/?")) {
                throw new Parser.Mismatch("udp://HOST:PORT or tcp://HOST:PORT, such as udp://239.2.3.1:6969");
            }
            boolean udp = text.regionMatches(true, 0, "udp", 0, 3);
            return new Target(udp, Parsers.address(udp ? "udp" : "tcp").parse(text));
        }
    }

    private final Target target;
    private final Consumer<String> notes;
    private final ThreadPoolExecutor sender = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(1),
            work -> Threads.daemon("cot", work),
            new ThreadPoolExecutor.DiscardOldestPolicy());
    private final Map<String, Integer> removalsOwedByUid = new HashMap<>();
    private volatile @Nullable SiteView lastView;
    private volatile @Nullable ByteChannel channel;
    private String lastFault = "";

    public CotSender(Target target, Consumer<String> notes) {
        this.target = target;
        this.notes = notes;
    }

    public void offer(SiteView view) {
        if (!view.stations().isEmpty()) {
            lastView = view;
            sender.execute(() -> send(view));
        }
    }

    private void send(SiteView view) {
        try {
            if (!view.plane().origin().geographic()) {
                throw new IOException("the stations have no latitude and longitude; set station.position");
            }
            ByteChannel open = channel == null ? connect() : channel;
            CursorOnTarget events = new CursorOnTarget(view, Instant.now());
            Map<String, String> shown = events.byUid();
            for (String uid : List.copyOf(removalsOwedByUid.keySet())) {
                if (!shown.containsKey(uid)) {
                    open.write(UTF_8.encode(events.removal(uid)));
                    removalsOwedByUid.computeIfPresent(uid, (same, owed) -> owed > 1 ? owed - 1 : null);
                }
            }
            for (Map.Entry<String, String> event : shown.entrySet()) {
                open.write(UTF_8.encode(event.getValue()));
                removalsOwedByUid.put(event.getKey(), REMOVALS);
            }
        } catch (IOException e) {
            disconnect();
            if (!Failures.reason(e).equals(lastFault)) {
                lastFault = Failures.reason(e);
                notes.accept("Cannot send Cursor on Target: " + lastFault + ". It is tried again with each update.");
            }
        }
    }

    private ByteChannel connect() throws IOException {
        InetSocketAddress address = new InetSocketAddress(
                InetAddress.getByName(target.address().getHostString()),
                target.address().getPort());
        if (target.udp()) {
            DatagramChannel datagrams = DatagramChannel.open();
            channel = datagrams;
            return datagrams.connect(address);
        }
        SocketChannel stream = SocketChannel.open();
        channel = stream;
        stream.socket().connect(address, (int) PATIENCE.toMillis());
        return stream;
    }

    private void disconnect() {
        ByteChannel open = channel;
        channel = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(CotSender.class).debug("The line to TAK did not close.", e);
        }
    }

    /** Removes the lines, and waits a moment for that to go out. The markers go stale by themselves. */
    @Override
    public void close() {
        SiteView last = lastView;
        if (last != null) {
            offer(new SiteView(last.plane(), last.stations(), List.of(), last.fixes()));
        }
        sender.shutdown();
        Threads.untilInterrupted(() -> sender.awaitTermination(1, TimeUnit.SECONDS));
        sender.shutdownNow();
        disconnect();
    }
}
