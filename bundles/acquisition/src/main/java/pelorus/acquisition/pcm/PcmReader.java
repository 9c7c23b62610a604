package pelorus.acquisition.pcm;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import pelorus.api.source.SampleSource;

/**
 * Reads whole samples from a stream as floats of full scale 1, with no allocation. It takes no byte more than it
 * delivers, so another reader can go on from the same stream.
 */
public final class PcmReader {
    /** As much as a pipe holds, and little enough to stay in the cache. */
    public static final int BUFFER_BYTES = 64 << 10;

    private static final VarHandle SHORTS =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final InputStream in;
    private final SampleType type;
    private final int sampleBytes;
    private final int sampleFloats;
    private final int capacitySamples;
    private final byte[] bytes;
    private final ByteBuffer ordered;
    private final FloatBuffer floats;
    /** Flipping the top bit of an unsigned value takes half its range away. */
    private final long signFlip;

    private int strayBytes;

    public PcmReader(InputStream in, PcmFormat format, int bufferBytes) {
        this.in = in;
        type = format.type();
        sampleBytes = format.bytesPerSample();
        sampleFloats = format.floatsPerSample();
        capacitySamples = Math.max(1, bufferBytes / sampleBytes);
        bytes = new byte[capacitySamples * sampleBytes + Long.BYTES]; // values are read a whole word at a time
        ordered = ByteBuffer.wrap(bytes).order(type.order());
        floats = ordered.asFloatBuffer();
        signFlip = type.kind() == SampleType.Kind.UNSIGNED ? Long.MIN_VALUE : 0;
    }

    /** As {@link SampleSource#read}. */
    public int read(float[] into, int firstSample, int maxSamples) throws IOException {
        int filled = in.read(bytes, 0, Math.min(maxSamples, capacitySamples) * sampleBytes);
        if (filled < 0) {
            return SampleSource.END;
        }
        if (filled % sampleBytes != 0) {
            filled += in.readNBytes(bytes, filled, sampleBytes - filled % sampleBytes);
            strayBytes = filled % sampleBytes;
        }
        int samples = filled / sampleBytes;
        decode(into, firstSample * sampleFloats, samples * sampleFloats);
        return samples == 0 ? SampleSource.END : samples;
    }

    /** False if the stream ends first. */
    public boolean readFully(float[] into, int firstSample, int samples) throws IOException {
        for (int done = 0; done < samples; ) {
            int count = read(into, firstSample + done, samples - done);
            if (count == SampleSource.END) {
                return false;
            }
            done += count;
        }
        return true;
    }

    public static String strayWarning(String name, int bytes) {
        return name + " ends " + bytes + " bytes into a sample: it is cut off, or its type or channel count is wrong";
    }

    /** The bytes of an unfinished sample at the stream's end. */
    public int strayBytes() {
        return strayBytes;
    }

    /** The common types each have a loop of their own. */
    private void decode(float[] into, int first, int count) {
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
