package pelorus.acquisition.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import pelorus.acquisition.matrix.Plane;
import pelorus.acquisition.matrix.Store;
import pelorus.acquisition.matrix.Stores;
import pelorus.acquisition.matrix.Variable;
import pelorus.acquisition.matrix.Variables;
import pelorus.acquisition.pcm.SampleType;

/** MATLAB's level 5 files, which {@code -v6} and {@code -v7} write. The fields of a struct are named as {@code s.x}. */
public final class Mat5 {
    private static final int HEADER_BYTES = 128;
    private static final int MAX_SMALL_BYTES = 1 << 18;
    private static final int MAX_DEPTH = 8;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int STRUCT_CLASS = 2;
    private static final int DOUBLE_CLASS = 6;
    private static final int INT8_CLASS = 8;
    private static final int UINT64_CLASS = 15;
    private static final int COMPLEX_FLAG = 0x800;
    private static final String UNCOMPRESSED = "Save it with -v6, which is read in place.";
    private static final Map<Integer, String> TYPES =
            Map.of(1, "i1", 2, "u1", 3, "i2", 4, "u2", 5, "i4", 6, "u4", 7, "f4", 9, "f8", 12, "i8", 13, "u8");
    private static final Map<Integer, String> OTHER_CLASSES =
            Map.of(1, "cell", 2, "struct array", 4, "text", 5, "sparse");

    private record Element(Store store, int type, long firstByte, long sizeBytes, long nextByte) {}

    private final ByteOrder order;
    private final List<Variable> variables = new ArrayList<>();

    private Mat5(ByteOrder order) {
        this.order = order;
    }

    public static Variables read(Path file, Stores stores) throws IOException {
        Store store = stores.open(file);
        boolean little = store.read(HEADER_BYTES - 2, 2, ByteOrder.BIG_ENDIAN).get() == 'I';
        Mat5 reader = new Mat5(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        Store unpacked = null;
        for (long at = HEADER_BYTES; at < store.sizeBytes(); ) {
            Element element = reader.element(store, at);
            at = element.nextByte();
            if (element.type() == COMPRESSED) {
                unpacked = unpacked == null ? stores.temporary(store.name(), UNCOMPRESSED) : unpacked;
                element = reader.unpack(file, element, unpacked);
            }
            reader.add(element, "", 0);
        }
        return new Variables(store.name(), reader.variables);
    }

    private Element unpack(Path file, Element packed, Store into) throws IOException {
        long firstByte = into.sizeBytes();
        try (InputStream in = Files.newInputStream(file);
                InputStream plain = new InflaterInputStream(new BufferedInputStream(in))) {
            in.skipNBytes(packed.firstByte());
            byte[] tag = new byte[8];
            new DataInputStream(plain).readFully(tag);
            into.requireRoom(
                    Integer.toUnsignedLong(ByteBuffer.wrap(tag).order(order).getInt(4)));
            into.write(tag);
            plain.transferTo(into);
        }
        return element(into, firstByte);
    }

    /** Up to four bytes may share the tag's eight. */
    private Element element(Store store, long at) throws IOException {
        ByteBuffer tag = store.read(at, 8, order);
        int type = tag.getInt();
        if (type >>> 16 != 0) {
            return new Element(store, type & 0xFFFF, at + 4, Math.min(4, type >>> 16), at + 8);
        }
        long sizeBytes = Integer.toUnsignedLong(tag.getInt());
        if (at + 8 + sizeBytes > store.sizeBytes()) {
            throw new EOFException();
        }
        return new Element(
                store, type, at + 8, sizeBytes, at + 8 + (type == COMPRESSED ? sizeBytes : (sizeBytes + 7) & ~7L));
    }

    private Element after(Element element) throws IOException {
        return element(element.store(), element.nextByte());
    }

    private ByteBuffer small(Element element, int leastBytes) throws IOException {
        if (element.sizeBytes() < leastBytes || element.sizeBytes() > MAX_SMALL_BYTES) {
            throw new EOFException();
        }
        return element.store().read(element.firstByte(), (int) element.sizeBytes(), order);
    }

    private void add(Element matrix, String field, int depth) throws IOException {
        Variables.requireFew(matrix.store().name(), variables.size() + 1);
        if (matrix.type() != MATRIX || matrix.sizeBytes() == 0) {
            variables.add(Variable.other(field, "empty"));
            return;
        }
        Element flagsElement = element(matrix.store(), matrix.firstByte());
        int flags = small(flagsElement, 4).getInt();
        int kind = flags & 0xFF;
        Element dimensions = after(flagsElement);
        if (kind > UINT64_CLASS) { // such as a table, whose name stands in place of its dimensions
            variables.add(Variable.other(field + text(small(dimensions, 0), 0, 64), "object"));
            return;
        }
        ByteBuffer lengths = small(dimensions, 4);
        List<Long> shape = IntStream.range(0, Math.min(32, lengths.limit() / 4))
                .mapToObj(i -> (long) lengths.getInt(4 * i))
                .toList();
        Element label = after(dimensions);
        String name = field + text(small(label, 0), 0, 64);
        if (name.isEmpty()) {
            return; // MATLAB's own data behind objects
        }
        if (kind == STRUCT_CLASS && shape.equals(List.of(1L, 1L)) && depth < MAX_DEPTH) {
            variables.add(Variable.other(name, "struct"));
            addFields(after(label), name, depth);
        } else if (kind < DOUBLE_CLASS) {
            variables.add(Variable.other(name, OTHER_CLASSES.getOrDefault(kind, "object")));
        } else {
            Element real = after(label);
            Plane first = plane(real, shape, kind);
            List<Plane> planes =
                    (flags & COMPLEX_FLAG) == 0 ? List.of(first) : List.of(first, plane(after(real), shape, kind));
            variables.add(Variable.of(name, shape, false, planes));
        }
    }

    private void addFields(Element nameLength, String struct, int depth) throws IOException {
        int nameBytes = Math.max(1, small(nameLength, 4).getInt());
        Element element = after(nameLength);
        ByteBuffer names = small(element, 0);
        for (int at = 0; at < names.limit(); at += nameBytes) {
            element = after(element);
            add(element, struct + "." + text(names, at, Math.min(64, nameBytes)), depth + 1);
        }
    }

    /** MATLAB stores doubles that are whole numbers in the narrowest type that holds them; those are not PCM. */
    private Plane plane(Element numbers, List<Long> shape, int kind) throws IOException {
        SampleType type = SampleType.ofNumPy(TYPES.getOrDefault(numbers.type(), ""), order)
                .orElseThrow(EOFException::new);
        Variable.requireData(numbers.store().name(), shape, type.bytes(), numbers.sizeBytes());
        return Plane.packed(numbers.store(), numbers.firstByte(), type, kind >= INT8_CLASS)
                .get(0);
    }

    private static String text(ByteBuffer bytes, int at, int mostBytes) {
        return ISO_8859_1
                .decode(bytes.slice(at, Math.min(mostBytes, bytes.limit() - at)))
                .toString()
                .replaceFirst("(?s)\\x00.*", "");
    }
}
