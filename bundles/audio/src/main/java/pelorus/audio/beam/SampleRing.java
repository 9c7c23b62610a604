package pelorus.audio.beam;

import java.util.Arrays;
import pelorus.api.source.StreamFormat;

/** The latest samples of a stream, in memory or wherever a subclass keeps them. One thread writes, and one reads. */
public abstract class SampleRing {
    private final int floatsPerSample;
    private final long capacity;
    private long end;

    protected SampleRing(StreamFormat format, long capacitySamples) {
        floatsPerSample = format.floatsPerSample();
        capacity = capacitySamples;
    }

    public static SampleRing inMemory(StreamFormat format, int capacitySamples) {
        float[] held = new float[capacitySamples * format.floatsPerSample()];
        return new SampleRing(format, capacitySamples) {
            @Override
            protected void store(long place, float[] values, int first, int count) {
                System.arraycopy(values, first, held, (int) place, count);
            }

            @Override
            protected void load(long place, float[] values, int first, int count) {
                System.arraycopy(held, (int) place, values, first, count);
            }
        };
    }

    /** Places and counts are in floats. */
    protected abstract void store(long place, float[] values, int first, int count);

    protected abstract void load(long place, float[] values, int first, int count);

    public final synchronized void add(float[] values, int samples) {
        for (int done = 0; done < samples; ) {
            int part = (int) Math.min(samples - done, capacity - end % capacity);
            store(end % capacity * floatsPerSample, values, done * floatsPerSample, part * floatsPerSample);
            done += part;
            end += part;
        }
    }

    /**
     * Copies samples, by their number in the stream. Those before its start and after its present end are zero.
     *
     * @return false if some have been overwritten; they are zero too
     */
    public final synchronized boolean read(long from, float[] values, int samples) {
        Arrays.fill(values, 0, samples * floatsPerSample, 0);
        long to = Math.min(from + samples, end);
        for (long at = Math.max(from, start()); at < to; ) {
            int part = (int) Math.min(to - at, capacity - at % capacity);
            load(at % capacity * floatsPerSample, values, (int) (at - from) * floatsPerSample, part * floatsPerSample);
            at += part;
        }
        return Math.max(from, 0) >= start();
    }

    /** The number of the oldest sample that it holds. */
    public final synchronized long start() {
        return Math.max(0, end - capacity);
    }

    /** The number of the next sample. */
    public final synchronized long end() {
        return end;
    }

    final long capacity() {
        return capacity;
    }
}
