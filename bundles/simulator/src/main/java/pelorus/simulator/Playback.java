package pelorus.simulator;

import java.util.function.LongFunction;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;

/** Serves a scene's blocks, which it asks for in order, in reads of any size. */
public final class Playback implements SampleSource {
    private final StreamFormat format;
    private final LongFunction<float[]> blocks;
    private float[] block = {};
    private int usedFloats;
    private long nextBlock;
    private long samplesLeft;

    public Playback(StreamFormat format, LongFunction<float[]> blocks) {
        this.format = format;
        this.blocks = blocks;
        samplesLeft = format.lengthSamples().orElseThrow();
    }

    @Override
    public StreamFormat format() {
        return format;
    }

    @Override
    public int read(float[] into, int firstSample, int maxSamples) {
        if (samplesLeft == 0) {
            return END;
        }
        int width = format.floatsPerSample();
        int count = (int) Math.min(maxSamples, samplesLeft);
        for (int done = 0; done < count * width; ) {
            if (usedFloats == block.length) {
                block = blocks.apply(nextBlock++);
                usedFloats = 0;
            }
            int floats = Math.min(count * width - done, block.length - usedFloats);
            System.arraycopy(block, usedFloats, into, firstSample * width + done, floats);
            usedFloats += floats;
            done += floats;
        }
        samplesLeft -= count;
        return count;
    }

    @Override
    public void close() {}
}
