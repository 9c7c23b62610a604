package pelorus.finder;

import pelorus.api.BadInputException;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;

/** Samples in memory, as a source. */
final class ArraySource implements SampleSource {
    private final StreamFormat format;
    private final float[] values;
    private int next;

    ArraySource(StreamFormat format, float[] values) {
        if (values.length % format.floatsPerSample() != 0) {
            throw new BadInputException("There are " + values.length + " values, but each sample of "
                    + format.channels() + (format.complex() ? " I/Q" : " real") + " channels has "
                    + format.floatsPerSample()
                    + ". Give whole samples, interleaved, or correct the number of sensors.");
        }
        this.format = format;
        this.values = values;
    }

    @Override
    public StreamFormat format() {
        return format;
    }

    @Override
    public int read(float[] into, int firstSample, int maxSamples) {
        int width = format.floatsPerSample();
        int samples = Math.min(maxSamples, (values.length - next) / width);
        System.arraycopy(values, next, into, firstSample * width, samples * width);
        next += samples * width;
        return samples == 0 ? END : samples;
    }

    @Override
    public void close() {}
}
