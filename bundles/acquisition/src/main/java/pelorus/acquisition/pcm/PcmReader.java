package pelorus.acquisition.pcm;

import java.io.IOException;
import java.io.InputStream;
import pelorus.api.source.SampleSource;

/**
 * Reads whole samples from a stream, with no allocation. It takes no byte more than it delivers, so another reader can
 * go on from the same stream.
 */
public final class PcmReader {
    /** As much as a pipe holds, and little enough to stay in the cache. */
    public static final int BUFFER_BYTES = 64 << 10;

    private final InputStream in;
    private final int sampleBytes;
    private final int sampleFloats;
    private final int capacitySamples;
    private final byte[] buffer;
    private final Decoder decoder;
    private int strayBytes;

    public PcmReader(InputStream in, PcmFormat format, int bufferBytes) {
        this.in = in;
        sampleBytes = format.bytesPerSample();
        sampleFloats = format.floatsPerSample();
        capacitySamples = Math.max(1, bufferBytes / sampleBytes);
        buffer = new byte[capacitySamples * sampleBytes + Long.BYTES];
        decoder = new Decoder(format.type(), buffer);
    }

    /** As {@link SampleSource#read}. */
    public int read(float[] into, int firstSample, int maxSamples) throws IOException {
        int filled = in.read(buffer, 0, Math.min(maxSamples, capacitySamples) * sampleBytes);
        if (filled < 0) {
            return SampleSource.END;
        }
        if (filled % sampleBytes != 0) {
            filled += in.readNBytes(buffer, filled, sampleBytes - filled % sampleBytes);
            strayBytes = filled % sampleBytes;
        }
        int samples = filled / sampleBytes;
        decoder.decode(into, firstSample * sampleFloats, samples * sampleFloats);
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
}
