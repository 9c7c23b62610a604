package pelorus.lab.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** An array in NumPy's format 1.0 that grows along its first axis. After each {@link #commit} it can be loaded. */
final class NpyFile implements Closeable {
    private static final int HEADER_BYTES = 128;
    private static final int BUFFER_BYTES = 1 << 15;

    /** The magic string, the version, and the length of the rest of the header in two bytes. */
    private static final String PREAMBLE = "\u0093NUMPY\1\0" + (char) (HEADER_BYTES - 10) + "\0";

    /** What an element is. A complex one takes two calls of {@link #put}. */
    enum Type {
        FLOAT32("<f4", 4),
        FLOAT64("<f8", 8),
        COMPLEX64("<c8", 8),
        COMPLEX128("<c16", 16),
        INT64("<i8", 8);

        private final String code;
        private final int bytes;

        Type(String code, int bytes) {
            this.code = code;
            this.bytes = bytes;
        }
    }

    private final FileChannel file;
    private final Type type;
    private final String rowShape;
    private final long rowBytes;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private long dataBytes;
    private long wholeRows;

    /** Rows of no numbers are counted only by {@link #putRow}. */
    NpyFile(Path path, Type type, int... rowShape) throws IOException {
        this.type = type;
        this.rowShape =
                Arrays.stream(rowShape).mapToObj(extent -> " " + extent + ",").collect(Collectors.joining());
        rowBytes = Arrays.stream(rowShape).asLongStream().reduce(type.bytes, Math::multiplyExact);
        file = FileChannel.open(path, CREATE, WRITE, TRUNCATE_EXISTING);
    }

    void put(double... values) throws IOException {
        for (double value : values) {
            put(value);
        }
    }

    void put(List<? extends Number> values) throws IOException {
        put(values.stream().mapToDouble(Number::doubleValue).toArray());
    }

    void putRow(double[] values) throws IOException {
        put(values);
        wholeRows++;
    }

    void put(double value) throws IOException {
        if (!buffer.hasRemaining()) {
            drain();
        }
        switch (type) {
            case FLOAT32, COMPLEX64 -> buffer.putFloat((float) value);
            case FLOAT64, COMPLEX128 -> buffer.putDouble(value);
            case INT64 -> buffer.putLong((long) value);
        }
    }

    /** Writes what was put, and then the header that counts it. */
    void commit() throws IOException {
        drain();
        String header = PREAMBLE + "{'descr': '" + type.code + "', 'fortran_order': False, 'shape': ("
                + (rowBytes == 0 ? wholeRows : dataBytes / rowBytes) + "," + rowShape + ")}";
        String padded = header + " ".repeat(HEADER_BYTES - 1 - header.length()) + "\n";
        writeAt(0, ByteBuffer.wrap(padded.getBytes(ISO_8859_1)));
    }

    @Override
    public void close() throws IOException {
        try (file) {
            commit();
        }
    }

    private void drain() throws IOException {
        writeAt(HEADER_BYTES + dataBytes, buffer.flip());
        dataBytes += buffer.limit();
        buffer.clear();
    }

    private void writeAt(long position, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes, position + bytes.position());
        }
    }
}
