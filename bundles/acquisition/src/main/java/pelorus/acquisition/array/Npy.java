package pelorus.acquisition.array;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import pelorus.acquisition.matrix.Plane;
import pelorus.acquisition.matrix.Store;
import pelorus.acquisition.matrix.Stores;
import pelorus.acquisition.matrix.Variable;
import pelorus.acquisition.matrix.Variables;
import pelorus.acquisition.pcm.SampleType;

/** NumPy's {@code .npy}, versions 1 to 3, and {@code .npz}, which is a zip of them. Nothing is ever unpickled. */
public final class Npy {
    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final String UNZIP = "Unpack it with unzip, and name the .npy file, which may have any size.";
    private static final Pattern TYPE = Pattern.compile("'descr' *: *'([<>|=]?)([a-zA-Z])(\\d*)[^']*'");
    private static final Pattern SHAPE = Pattern.compile("'shape' *: *\\(([\\dL, ]*)\\)");

    private Npy() {}

    public static Variables read(Path file, Stores stores) throws IOException {
        Store store = stores.open(file);
        return new Variables(store.name(), List.of(variable("", store, 0)));
    }

    public static Variables readZip(Path file, Stores stores) throws IOException {
        Store store = stores.temporary(file.toString(), UNZIP);
        List<Variable> variables = new ArrayList<>();
        // Only the directory at the end has the sizes of what was written to a pipe.
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Variables.requireFew(store.name(), zip.size());
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String name =
                        entry.getName().substring(0, Math.min(entry.getName().length(), 256));
                if (name.endsWith(".npy")) {
                    long firstByte = store.sizeBytes();
                    store.requireRoom(entry.getSize());
                    CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
                    in.transferTo(store);
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw new ZipException("a checksum is wrong");
                    }
                    variables.add(variable(name.replaceFirst("\\.npy$", ""), store, firstByte));
                } else {
                    variables.add(Variable.other(name, "no array"));
                }
            }
        } catch (IllegalArgumentException badName) {
            throw new ZipException(badName.getMessage());
        }
        return new Variables(store.name(), variables);
    }

    /** Half precision is read from arrays alone, so it is no raw type. */
    private static Optional<SampleType> type(String order, String code) {
        ByteOrder bytes = order.equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return code.equals("f2")
                ? Optional.of(new SampleType(SampleType.Kind.FLOAT, 2, 16, bytes, false))
                : SampleType.ofNumPy(code, bytes);
    }

    private static Variable variable(String name, Store store, long firstByte) throws IOException {
        ByteBuffer start = store.read(firstByte, 12, ByteOrder.LITTLE_ENDIAN);
        boolean versionOne = start.get(6) == 1;
        int headerBytes = versionOne ? start.getChar(8) : start.getInt(8);
        long headerStart = firstByte + (versionOne ? 10 : 12);
        if (headerBytes < 0 || headerBytes > MAX_HEADER_BYTES) {
            throw new EOFException();
        }
        String header = store.text(headerStart, headerBytes).replace('"', '\'');
        Matcher lengths = SHAPE.matcher(header);
        if (!lengths.find() || lengths.group(1).matches(".*\\d{19}.*")) {
            throw new EOFException();
        }
        List<Long> shape = Pattern.compile("\\d+")
                .matcher(lengths.group(1))
                .results()
                .map(n -> Long.valueOf(n.group()))
                .toList();
        Matcher code = TYPE.matcher(header);
        Optional<SampleType> found =
                code.find() ? type(code.group(1), code.group(2) + code.group(3)) : Optional.empty();
        if (found.isEmpty()) {
            return Variable.other(
                    name, code.reset().find() ? "of NumPy's type " + code.group(2) + code.group(3) : "of records");
        }
        SampleType type = found.get();
        long stepBytes = (type.complex() ? 2L : 1L) * type.bytes();
        long dataStart = headerStart + headerBytes;
        Variable.requireData(store.name(), shape, stepBytes, store.sizeBytes() - dataStart);
        boolean rowMajor = !header.matches("(?s).*'fortran_order' *: *True.*");
        return Variable.of(name, shape, rowMajor, Plane.packed(store, dataStart, type, true));
    }
}
