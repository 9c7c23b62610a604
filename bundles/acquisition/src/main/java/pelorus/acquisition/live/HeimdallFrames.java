package pelorus.acquisition.live;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.slf4j.LoggerFactory;
import pelorus.support.io.Threads;

/**
 * The client's side of Heimdall's data port, which sends one frame for each request. Heimdall dies of SIGPIPE if the
 * connection is closed while it owes a frame, so that frame is always read first. One thread reads; any may close.
 */
final class HeimdallFrames implements Closeable {
    private static final byte[] FIRST = "streaming".getBytes(US_ASCII);
    private static final byte[] NEXT = "IQDownload".getBytes(US_ASCII);
    private static final byte[] LAST = "q".getBytes(US_ASCII);
    private static final Duration POLL = Duration.ofMillis(50);
    /** A close waits this long for the frame, which is several of the usual ones. */
    private static final Duration CLOSING = Duration.ofSeconds(3);
    /** After that the connection is left open for a Heimdall that is paused, or busy with another client. */
    private static final Duration LINGERING = Duration.ofMinutes(10);

    private static final Semaphore LINGERERS = new Semaphore(64);

    private final TcpFeed connection;
    private final ByteBuffer headerBytes =
            ByteBuffer.allocate(HeimdallHeader.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final ByteBuffer chunk = ByteBuffer.allocate(64 << 10).order(ByteOrder.LITTLE_ENDIAN);
    private final FloatBuffer chunkFloats = chunk.asFloatBuffer();
    private final AtomicBoolean closing = new AtomicBoolean();
    private volatile InputStream in = InputStream.nullInputStream();
    private volatile boolean connected;
    private volatile HeimdallHeader header = HeimdallHeader.NONE;
    private boolean asked;
    private int headerOwed;
    private long payloadOwed;
    private BooleanSupplier givingUp = closing::get;

    HeimdallFrames(TcpFeed connection) {
        this.connection = connection;
    }

    void connect() throws IOException {
        in = connection.connect();
        connection.limitReadsTo(POLL);
        connected = true;
    }

    String name() {
        return connection.name();
    }

    HeimdallHeader header() {
        return header;
    }

    /** Reads up to the payload of the next frame. False if the server hangs up between frames. */
    synchronized boolean next() throws IOException {
        skipPayload();
        try {
            requireOpen();
            connection.send(asked ? NEXT : FIRST);
        } catch (IOException e) {
            throw FeedSource.lost(connection, e);
        }
        asked = true;
        headerOwed = HeimdallHeader.BYTES;
        return readHeader();
    }

    /** The payload has all of one channel, then all of the next. */
    synchronized void readPayload(float[][] channels) throws IOException {
        for (float[] channel : channels) {
            for (int at = 0; at < channel.length; at += chunkFloats.capacity()) {
                int floats = Math.min(channel.length - at, chunkFloats.capacity());
                readChunk(floats * Float.BYTES);
                chunkFloats.get(0, channel, at, floats);
            }
        }
    }

    synchronized void skipPayload() throws IOException {
        while (payloadOwed > 0) {
            readChunk((int) Math.min(payloadOwed, chunk.capacity()));
        }
    }

    @Override
    public void close() {
        if (closing.getAndSet(true)) {
            return;
        }
        if (!connected) {
            connection.close();
            return;
        }
        Thread farewell = Threads.daemon("heimdall-close", this::takeLeave);
        farewell.start();
        Threads.untilInterrupted(() -> farewell.join(CLOSING.toMillis()));
    }

    private synchronized void takeLeave() {
        boolean lingers = LINGERERS.tryAcquire();
        long endNanos = System.nanoTime() + (lingers ? LINGERING : CLOSING).toNanos();
        givingUp = () -> System.nanoTime() - endNanos > 0;
        try (connection) {
            if (asked && (headerOwed == 0 || readHeader())) {
                skipPayload();
                connection.send(LAST);
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(HeimdallFrames.class).debug("Heimdall's last frame did not come.", e);
        } finally {
            LINGERERS.release(lingers ? 1 : 0);
        }
    }

    private boolean readHeader() throws IOException {
        while (headerOwed > 0) {
            int at = HeimdallHeader.BYTES - headerOwed;
            int count = read(headerBytes.array(), at, headerOwed, at == 0);
            if (count < 0) {
                return false;
            }
            headerOwed -= count;
        }
        header = HeimdallHeader.parse(headerBytes, name());
        payloadOwed = header.payloadBytes();
        return true;
    }

    private void readChunk(int bytes) throws IOException {
        for (int at = 0; at < bytes; ) {
            int count = read(chunk.array(), at, bytes - at, false);
            at += count;
            payloadOwed -= count;
        }
    }

    /** Returns 0 after a short wait, so that a close is noticed without closing the socket. */
    private int read(byte[] into, int offset, int length, boolean mayEnd) throws IOException {
        try {
            requireOpen();
            int count = in.read(into, offset, length);
            if (count < 0 && !mayEnd) {
                throw new EOFException("it hung up within a frame");
            }
            return count;
        } catch (SocketTimeoutException nothingYet) {
            return 0;
        } catch (IOException e) {
            throw FeedSource.lost(connection, e);
        }
    }

    private void requireOpen() throws IOException {
        if (givingUp.getAsBoolean()) {
            throw new IOException("it was closed");
        }
    }
}
