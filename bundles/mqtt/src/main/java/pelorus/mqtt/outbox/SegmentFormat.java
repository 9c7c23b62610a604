package pelorus.mqtt.outbox;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/**
 * One file of the outbox. Numbers are big-endian, and each CRC-32 covers its own line.
 *
 * <pre>
 * header:  "PELOBOX\n"  u32 version  u32 CRC
 * record:  F5 F6  u8 topic length  u32 payload length  topic  payload  u32 CRC
 * </pre>
 *
 * UTF-8 never holds F5 or F6, so after damage the reader finds the next record quickly.
 */
final class SegmentFormat {
    static final int VERSION = 1;
    static final int HEADER_BYTES = 16;

    private static final byte[] MAGIC = "PELOBOX\n".getBytes(US_ASCII);
    private static final short MARK = (short) 0xF5F6;
    private static final int RECORD_HEAD_BYTES = 7;
    private static final int CRC_BYTES = 4;

    /**
     * What a file holds. One of a newer version is not read at all.
     *
     * @param damaged the bytes that are neither the header nor a whole record
     * @param lost how many records those were, as far as can be told
     */
    @SuppressWarnings("ArrayRecordComponent") // handed on, never compared
    record Content(int version, List<OutboxMessage> messages, byte[] damaged, int lost) {}

    private SegmentFormat() {}

    static int bytes(OutboxMessage message) {
        return RECORD_HEAD_BYTES + message.topic().length() + message.payload().length + CRC_BYTES;
    }

    static byte[] encode(boolean withHeader, List<OutboxMessage> messages) {
        int size = messages.stream().mapToInt(SegmentFormat::bytes).sum();
        ByteBuffer out = ByteBuffer.allocate(size + (withHeader ? HEADER_BYTES : 0));
        if (withHeader) {
            out.put(MAGIC).putInt(VERSION).putInt(crc(out.array(), 0, out.position()));
        }
        for (OutboxMessage message : messages) {
            int start = out.position();
            out.putShort(MARK).put((byte) message.topic().length()).putInt(message.payload().length);
            out.put(message.topic().getBytes(US_ASCII)).put(message.payload());
            out.putInt(crc(out.array(), start, out.position()));
        }
        return out.array();
    }

    /** Finds every whole record, whatever lies between them, and numbers them from {@code firstSerial}. */
    static Content decode(byte[] file, long firstSerial) {
        ByteBuffer in = ByteBuffer.wrap(file);
        boolean headed = file.length >= HEADER_BYTES
                && Arrays.equals(file, 0, MAGIC.length, MAGIC, 0, MAGIC.length)
                && isSealed(in, 0, HEADER_BYTES);
        if (headed && in.getInt(MAGIC.length) != VERSION) {
            return new Content(in.getInt(MAGIC.length), List.of(), new byte[0], 0);
        }
        List<OutboxMessage> messages = new ArrayList<>();
        ByteArrayOutputStream damaged = new ByteArrayOutputStream(0);
        int lost = 0;
        int recordEnd = HEADER_BYTES;
        for (int at = headed ? HEADER_BYTES : 0; at < file.length; ) {
            int end = endOfRecord(in, at);
            if (end < 0) {
                lost += at == recordEnd || (at > recordEnd && isMarked(in, at)) ? 1 : 0;
                damaged.write(file[at++]);
                continue;
            }
            int topicAt = at + RECORD_HEAD_BYTES;
            int payloadAt = topicAt + Byte.toUnsignedInt(file[at + 2]);
            messages.add(new OutboxMessage(
                    firstSerial + messages.size(),
                    new String(file, topicAt, payloadAt - topicAt, US_ASCII),
                    Arrays.copyOfRange(file, payloadAt, end - CRC_BYTES)));
            at = end;
            recordEnd = end;
        }
        return new Content(VERSION, messages, damaged.toByteArray(), lost);
    }

    /** Negative unless a whole record starts here. */
    private static int endOfRecord(ByteBuffer in, int at) {
        if (!isMarked(in, at) || at + RECORD_HEAD_BYTES > in.limit()) {
            return -1;
        }
        long end = Integer.toUnsignedLong(in.getInt(at + 3))
                + Byte.toUnsignedInt(in.get(at + 2))
                + at
                + RECORD_HEAD_BYTES
                + CRC_BYTES;
        return end <= in.limit() && isSealed(in, at, (int) end) ? (int) end : -1;
    }

    private static boolean isMarked(ByteBuffer in, int at) {
        return at + 2 <= in.limit() && in.getShort(at) == MARK;
    }

    @SuppressWarnings("ByteBufferBackingArray") // it wraps the whole array
    private static boolean isSealed(ByteBuffer in, int start, int end) {
        return in.getInt(end - CRC_BYTES) == crc(in.array(), start, end - CRC_BYTES);
    }

    private static int crc(byte[] bytes, int start, int end) {
        CRC32 crc = new CRC32();
        crc.update(bytes, start, end - start);
        return (int) crc.getValue();
    }
}
