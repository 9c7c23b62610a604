package pelorus.acquisition.matrix;

import java.io.IOException;
import java.nio.ByteBuffer;
import pelorus.acquisition.pcm.SampleType;

/**
 * Where the real or the imaginary parts of a matrix lie.
 *
 * @param pcm whether integers are scaled to a full scale of 1, as those of a WAV are
 */
public record Plane(
        Store store, long firstByte, long rowStepBytes, long columnStepBytes, SampleType type, boolean pcm) {
    /** Whether recorders write this type. Wider integers are only what a program happened to count in. */
    public static boolean isPcm(SampleType type) {
        return type.kind() != SampleType.Kind.FLOAT && type.bytes() <= (type.kind() == SampleType.Kind.SIGNED ? 4 : 2);
    }

    public Plane movedBy(long bytes) {
        return new Plane(store, firstByte + bytes, rowStepBytes, columnStepBytes, type, pcm);
    }

    Plane withSteps(long rowBytes, long columnBytes) {
        return new Plane(store, firstByte, rowBytes, columnBytes, type, pcm);
    }

    long byteOf(long row, long column) {
        return firstByte + row * rowStepBytes + column * columnStepBytes;
    }

    double at(long row, long column) throws IOException {
        return decode(store.read(byteOf(row, column), type.bytes(), type.order()), 0);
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
        boolean unsigned = type.kind() == SampleType.Kind.UNSIGNED;
        double number = (double) (unsigned ? value & (-1L >>> (Long.SIZE - type.bits())) : value);
        return pcm ? Math.scalb(number, 1 - type.bits()) - (unsigned ? 1 : 0) : number;
    }

    /** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction, which are moved to a float's places. */
    private static float half(short bits) {
        float size = (bits & 0x7C00) == 0x7C00 ? Float.NaN : Float.intBitsToFloat((bits & 0x7FFF) << 13) * 0x1p112f;
        return bits < 0 ? -size : size;
    }

    Plane unscaled() {
        return new Plane(store, firstByte, rowStepBytes, columnStepBytes, type, false);
    }
}
