package pelorus.acquisition.live;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/** The client's side of Heimdall's data port: it asks for frames one at a time, and passes over the unusable ones. */
final class HeimdallFrames {
    private static final byte[] FIRST = "streaming".getBytes(US_ASCII);
    private static final byte[] NEXT = "IQDownload".getBytes(US_ASCII);

    private final TcpFeed connection;
    private final HeimdallHeader header = new HeimdallHeader();
    private final ByteBuffer chunk = ByteBuffer.allocate(64 << 10).order(ByteOrder.LITTLE_ENDIAN);
    private final FloatBuffer chunkFloats = chunk.asFloatBuffer();
    private InputStream in = InputStream.nullInputStream();
    private byte[] request = FIRST;
    private volatile int passedOver;

    HeimdallFrames(TcpFeed connection) {
        this.connection = connection;
    }

    void connect() throws IOException {
        in = connection.connect();
    }

    TcpFeed connection() {
        return connection;
    }

    HeimdallHeader header() {
        return header;
    }

    /** The unusable frames that the last {@link #advance} has met, or has met so far. */
    int passedOver() {
        return passedOver;
    }

    /** Reads up to the payload of the next usable frame. False if the server hangs up between frames. */
    boolean advance() throws IOException {
        for (int unusable = 0; ; unusable++) {
            passedOver = unusable;
            if (!readHeader()) {
                return false;
            }
            header.check(connection.name());
            if (header.isUsable()) {
                return true;
            }
            for (long left = header.payloadBytes(); left > 0; left -= chunk.capacity()) {
                fill(chunk.array(), 0, (int) Math.min(left, chunk.capacity()));
            }
        }
    }

    /** The payload has all of one channel, then all of the next. */
    void readPayload(float[][] channels) throws IOException {
        for (float[] channel : channels) {
            for (int at = 0; at < channel.length; at += chunkFloats.capacity()) {
                int floats = Math.min(channel.length - at, chunkFloats.capacity());
                fill(chunk.array(), 0, floats * Float.BYTES);
                chunkFloats.get(0, channel, at, floats);
            }
        }
    }

    private boolean readHeader() throws IOException {
        try {
            connection.send(request);
            request = NEXT;
            if (in.read(header.bytes(), 0, 1) < 0) {
                return false;
            }
        } catch (IOException e) {
            throw FeedSource.lost(connection, e);
        }
        fill(header.bytes(), 1, HeimdallHeader.BYTES - 1);
        return true;
    }

    private void fill(byte[] into, int offset, int length) throws IOException {
        try {
            if (in.readNBytes(into, offset, length) < length) {
                throw new EOFException("it hung up within a frame");
            }
        } catch (IOException e) {
            throw FeedSource.lost(connection, e);
        }
    }
}
