package pelorus.lab.export;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.source.Delivery;
import pelorus.api.source.SampleSource;
import pelorus.api.spectra.Layout;
import pelorus.finder.DirectionFinder;
import pelorus.pipeline.chain.ChainPlan;

/**
 * A frame's samples once more, now that its angles are known. A file is read a second time, just behind the first. What
 * came through a pipe is kept, which bounds the frame.
 */
final class FrameSamples {
    private static final int MAX_KEPT_FLOATS = 2 << 20;
    private static final int SKIP_FLOATS = 1 << 14;

    private final ChainPlan chain;
    private final int width;
    private final boolean kept;
    private final float[] store;
    private @Nullable SampleSource second;
    private long heard;
    private long taken;

    FrameSamples(ChainPlan chain) {
        this.chain = chain;
        width = chain.format().floatsPerSample();
        kept = chain.format().delivery() != Delivery.RECORDED;
        long samples = kept ? Math.min(chain.layout().frameSamples(), MAX_KEPT_FLOATS / width) : SKIP_FLOATS / width;
        store = new float[(int) samples * width];
        if (chain.layout().frameSamples() != Layout.WHOLE_INPUT) {
            requireRoom(chain.layout().frameSamples());
        }
    }

    long memoryBytes() {
        return (long) Float.BYTES * store.length;
    }

    void hear(float[] block, int samples) {
        requireRoom(heard + samples);
        if (kept) {
            System.arraycopy(block, 0, store, (int) heard * width, samples * width);
        }
        heard += samples;
    }

    /** How many of this frame's samples have not been taken yet. */
    long remaining() {
        return heard - taken;
    }

    /** Fills {@code into}, from {@code firstSample} on, with the next samples. There must be as many. */
    void take(float[] into, int firstSample, int samples) throws IOException {
        if (kept) {
            System.arraycopy(store, (int) taken * width, into, firstSample * width, samples * width);
        } else {
            readAgain(into, firstSample, samples);
        }
        taken += samples;
    }

    /** Passes over what was not taken. */
    void endFrame() throws IOException {
        while (!kept && remaining() > 0) {
            take(store, 0, (int) Math.min(remaining(), store.length / width));
        }
        heard = 0;
        taken = 0;
    }

    void close() {
        if (second != null) {
            second.close();
        }
    }

    private void readAgain(float[] into, int firstSample, int samples) throws IOException {
        if (second == null) {
            second = DirectionFinder.of(chain.settings()).open();
        }
        int done = 0;
        while (done < samples) {
            int read = second.read(into, firstSample + done, samples - done);
            if (read == SampleSource.END) {
                throw new IOException("The input became shorter while it was being exported.");
            }
            done += read;
        }
    }

    private void requireRoom(long samples) {
        if (kept && samples > store.length / width) {
            throw new BadInputException("--export needs each frame twice, and can keep only " + store.length / width
                    + " samples of a pipe or a device. Give a shorter --frame, or record the input to a file first.");
        }
    }
}
