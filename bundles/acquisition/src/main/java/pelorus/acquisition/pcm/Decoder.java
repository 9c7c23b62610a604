package pelorus.acquisition.pcm;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/** Turns the bytes of one buffer into floats of full scale 1. The common types each have a loop of their own. */
final class Decoder {
    private static final VarHandle SHORTS =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final SampleType type;
    private final byte[] bytes;
    private final ByteBuffer ordered;
    private final FloatBuffer floats;
    /** Flipping the top bit of an unsigned value takes half its range away. */
    private final long signFlip;

    /** Values are read a whole word at a time, so {@code bytes} must have 8 to spare at its end. */
    Decoder(SampleType type, byte[] bytes) {
        this.type = type;
        this.bytes = bytes;
        ordered = ByteBuffer.wrap(bytes).order(type.order());
        floats = ordered.asFloatBuffer();
        signFlip = type.kind() == SampleType.Kind.UNSIGNED ? Long.MIN_VALUE : 0;
    }

    void decode(float[] into, int first, int count) {
        if (type.kind() == SampleType.Kind.FLOAT) {
            decodeFloats(into, first, count);
        } else if (type.bytes() == 1) {
            decodeBytes(into, first, count);
        } else if (type.isBigEndian() || signFlip != 0 || type.bytes() > 4) {
            decodeAnyInteger(into, first, count);
        } else if (type.bytes() == 2) {
            decodeShorts(into, first, count);
        } else {
            decodeInts(into, first, count);
        }
    }

    private void decodeFloats(float[] into, int first, int count) {
        if (type.bytes() == Float.BYTES) {
            floats.get(0, into, first, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            into[first + i] = (float) ordered.getDouble(Double.BYTES * i);
        }
    }

    private void decodeBytes(float[] into, int first, int count) {
        int flip = (int) (signFlip >> 56);
        for (int i = 0; i < count; i++) {
            into[first + i] = (bytes[i] ^ flip) * 0x1p-7f;
        }
    }

    private void decodeShorts(float[] into, int first, int count) {
        for (int i = 0; i < count; i++) {
            into[first + i] = (short) SHORTS.get(bytes, 2 * i) * 0x1p-15f;
        }
    }

    private void decodeInts(float[] into, int first, int count) {
        int stride = type.bytes();
        int shift = Integer.SIZE - type.bits();
        for (int i = 0; i < count; i++) {
            into[first + i] = ((int) INTS.get(bytes, stride * i) << shift) * 0x1p-31f;
        }
    }

    private void decodeAnyInteger(float[] into, int first, int count) {
        int stride = type.bytes();
        int down = type.isBigEndian() ? Long.SIZE - 8 * stride : 0;
        int up = Long.SIZE - type.bits();
        for (int i = 0; i < count; i++) {
            into[first + i] = (((ordered.getLong(stride * i) >>> down) << up) ^ signFlip) * 0x1p-63f;
        }
    }
}
