package pelorus.acquisition.matrix;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.LongStream;
import pelorus.acquisition.pcm.SampleType;

/**
 * Where the real or the imaginary parts of a matrix lie.
 *
 * @param pcm whether, as samples, its integers are scaled to a full scale of 1, as those of a WAV are
 */
public record Plane(
        Store store, long firstByte, long rowStepBytes, long columnStepBytes, SampleType type, boolean pcm) {
    /** Numbers one after another, each imaginary part behind its real one. */
    public static List<Plane> packed(Store store, long firstByte, SampleType type, boolean mayBePcm) {
        // Recorders write only these. Wider integers are what a program happened to count in.
        boolean pcm = mayBePcm
                && type.kind() != SampleType.Kind.FLOAT
                && type.bytes() <= (type.kind() == SampleType.Kind.SIGNED ? 4 : 2);
        long parts = type.complex() ? 2 : 1;
        return LongStream.range(0, parts)
                .mapToObj(part -> new Plane(store, firstByte + part * type.bytes(), 0, parts * type.bytes(), type, pcm))
                .toList();
    }

    Plane inRowsOf(long columns) {
        return new Plane(store, firstByte, columns * columnStepBytes, columnStepBytes, type, pcm);
    }

    Plane fromColumn(long column) {
        return new Plane(store, byteOf(0, column), rowStepBytes, columnStepBytes, type, pcm);
    }

    Plane transposed() {
        return new Plane(store, firstByte, columnStepBytes, rowStepBytes, type, pcm);
    }

    long byteOf(long row, long column) {
        return firstByte + row * rowStepBytes + column * columnStepBytes;
    }

    double decode(ByteBuffer bytes, int at) {
        if (type.kind() == SampleType.Kind.FLOAT) {
            return switch (type.bytes()) {
                case 2 -> half(bytes.getShort(at));
                case 4 -> bytes.getFloat(at);
                default -> bytes.getDouble(at);
            };
        }
        long value = switch (type.bytes()) {
            case 1 -> bytes.get(at);
            case 2 -> bytes.getShort(at);
            case 4 -> bytes.getInt(at);
            default -> bytes.getLong(at);
        };
        return (double) (type.kind() == SampleType.Kind.UNSIGNED ? value & (-1L >>> (Long.SIZE - type.bits())) : value);
    }

    double asSample(double number) {
        return pcm ? Math.scalb(number, 1 - type.bits()) - (type.kind() == SampleType.Kind.UNSIGNED ? 1 : 0) : number;
    }

    /** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction, which are moved to a float's places. */
    private static float half(short bits) {
        float size = (bits & 0x7C00) == 0x7C00 ? Float.NaN : Float.intBitsToFloat((bits & 0x7FFF) << 13) * 0x1p112f;
        return bits < 0 ? -size : size;
    }
}
