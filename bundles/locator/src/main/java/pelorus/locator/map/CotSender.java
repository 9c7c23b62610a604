package pelorus.locator.map;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.time.Instant;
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
    private volatile @Nullable ByteChannel channel;
    private String lastFault = "";

    public CotSender(Target target, Consumer<String> notes) {
        this.target = target;
        this.notes = notes;
    }

    public void offer(SiteView view) {
        if (!view.stations().isEmpty()) {
            sender.execute(() -> send(view));
        }
    }

    private void send(SiteView view) {
        try {
            if (!view.plane().origin().geographic()) {
                throw new IOException("the stations have no latitude and longitude; set station.position");
            }
            ByteChannel open = channel == null ? connect() : channel;
            for (String event : new CursorOnTarget(view, Instant.now()).events()) {
                open.write(ByteBuffer.wrap(event.getBytes(UTF_8)));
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

    /** Waits a moment for the last view to go out. */
    @Override
    public void close() {
        sender.shutdown();
        Threads.untilInterrupted(() -> sender.awaitTermination(1, TimeUnit.SECONDS));
        sender.shutdownNow();
        disconnect();
    }
}
