package pelorus.protocol.client;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.function.IntConsumer;

/**
 * Passes whole MQTT 3.1.1 packets on, none larger than a limit. Paho would allocate whatever length a packet states,
 * up to 256 MB. A larger message loses its payload and is marked as retained: Paho acknowledges it, so the broker does
 * not send it again, and nobody takes it for a command.
 */
final class PacketFilter extends InputStream {
    private static final int CONNACK = 0x20;
    private static final int PUBLISH = 0x30;
    private static final int QOS_BITS = 0x06;
    private static final int RETAIN_BIT = 0x01;

    private final DataInputStream in;
    private final int maxBytes;
    private final IntConsumer onOversized;
    private ByteArrayInputStream packet = new ByteArrayInputStream(new byte[0]);
    private boolean greeted;

    PacketFilter(InputStream in, int maxBytes, IntConsumer onOversized) {
        this.in = new DataInputStream(in);
        this.maxBytes = maxBytes;
        this.onOversized = onOversized;
    }

    @Override
    public int read() throws IOException {
        return current().read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return length == 0 ? 0 : current().read(into, offset, length);
    }

    private ByteArrayInputStream current() throws IOException {
        if (packet.available() == 0) {
            packet = new ByteArrayInputStream(nextPacket());
        }
        return packet;
    }

    private byte[] nextPacket() throws IOException {
        int type = in.readUnsignedByte();
        if (!greeted && type != CONNACK) {
            throw notMqtt();
        }
        greeted = true;
        int length = readLength();
        if ((type & 0xF0) != PUBLISH && length > maxBytes) {
            throw notMqtt();
        }
        if (length <= maxBytes) {
            return packet(type, readBytes(length));
        }
        int topicBytes = in.readUnsignedShort();
        byte[] topicAndId = readBytes(topicBytes + ((type & QOS_BITS) == 0 ? 0 : 2));
        ByteBuffer kept = ByteBuffer.allocate(Short.BYTES + topicAndId.length);
        in.skipNBytes(length - kept.capacity());
        onOversized.accept(length);
        return packet(
                type | RETAIN_BIT,
                kept.putShort((short) topicBytes).put(topicAndId).array());
    }

    private int readLength() throws IOException {
        int length = 0;
        for (int shift = 0; shift < 28; shift += 7) {
            int digit = in.readUnsignedByte();
            length |= (digit & 0x7F) << shift;
            if (digit < 0x80) {
                return length;
            }
        }
        throw notMqtt();
    }

    private byte[] readBytes(int count) throws IOException {
        byte[] bytes = new byte[count];
        in.readFully(bytes);
        return bytes;
    }

    private static byte[] packet(int type, byte[] body) {
        int length = body.length;
        ByteArrayOutputStream out = new ByteArrayOutputStream(length + 5);
        out.write(type);
        for (; length >= 0x80; length >>= 7) {
            out.write(length | 0x80);
        }
        out.write(length);
        out.writeBytes(body);
        return out.toByteArray();
    }

    private static ProtocolException notMqtt() {
        return new ProtocolException(
                "what answers there does not speak MQTT 3.1.1. Check the port, and ssl:// or tcp://");
    }
}
