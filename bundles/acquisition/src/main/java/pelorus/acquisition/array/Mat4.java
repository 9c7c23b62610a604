package pelorus.acquisition.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pelorus.acquisition.matrix.Plane;
import pelorus.acquisition.matrix.Store;
import pelorus.acquisition.matrix.Stores;
import pelorus.acquisition.matrix.Variable;
import pelorus.acquisition.matrix.Variables;
import pelorus.acquisition.pcm.SampleType;

/** MATLAB's level 4 files: matrices one after another, each behind five numbers and its name. */
public final class Mat4 {
    private static final int HEADER_BYTES = 20;
    private static final int MAX_NAME_BYTES = 64;
    private static final List<String> TYPES = List.of("f8", "f4", "i4", "i2", "u2", "u1");

    private Mat4() {}

    /** The format has no magic number, so all of the first header must fit. */
    public static boolean begins(byte[] head) {
        return head.length > HEADER_BYTES + MAX_NAME_BYTES
                && ordered(ByteBuffer.wrap(head))
                        .filter(header -> header.getInt(4) > 0 && header.getInt(8) > 0)
                        .filter(header -> new String(head, HEADER_BYTES, header.getInt(16), ISO_8859_1)
                                .matches("[A-Za-z]\\w*\\x00"))
                        .isPresent();
    }

    public static Variables read(Path file, Stores stores) throws IOException {
        Store store = stores.open(file);
        List<Variable> variables = new ArrayList<>();
        for (long at = 0; at < store.sizeBytes(); ) {
            Variables.requireFew(store.name(), variables.size() + 1);
            ByteBuffer header =
                    ordered(store.read(at, HEADER_BYTES, ByteOrder.BIG_ENDIAN)).orElseThrow(EOFException::new);
            String name = store.text(at + HEADER_BYTES, header.getInt(16) - 1);
            at += HEADER_BYTES + header.getInt(16);
            SampleType type = SampleType.ofNumPy(TYPES.get(header.getInt(0) / 10 % 10), header.order())
                    .orElseThrow();
            List<Long> shape = List.of((long) header.getInt(4), (long) header.getInt(8));
            long parts = 1L + header.getInt(12);
            Variable.requireData(store.name(), shape, parts * type.bytes(), store.sizeBytes() - at);
            long planeBytes = shape.get(0) * shape.get(1) * type.bytes();
            List<Plane> planes = new ArrayList<>();
            for (int part = 0; part < parts; part++, at += planeBytes) {
                planes.addAll(Plane.packed(store, at, type, false));
            }
            boolean numbers = header.getInt(0) % 10 == 0;
            variables.add(numbers ? Variable.of(name, shape, false, planes) : Variable.other(name, "text or sparse"));
        }
        return new Variables(store.name(), variables);
    }

    /** The first number's digits give the byte order, the type and the kind of matrix. */
    private static Optional<ByteBuffer> ordered(ByteBuffer header) {
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            int code = header.order(order).getInt(0) - (order.equals(ByteOrder.BIG_ENDIAN) ? 1000 : 0);
            if (code >= 0
                    && code / 10 < TYPES.size()
                    && code % 10 <= 2
                    && (header.getInt(12) & ~1) == 0
                    && header.getInt(16) > 1
                    && header.getInt(16) <= MAX_NAME_BYTES) {
                return Optional.of(header);
            }
        }
        return Optional.empty();
    }
}
