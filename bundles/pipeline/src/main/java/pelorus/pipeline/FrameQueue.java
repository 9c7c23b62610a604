package pelorus.pipeline;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import pelorus.api.BadInputException;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Layout;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.pipeline.chain.Framer;

/**
 * A fixed set of frame buffers that circulate between one writer and one reader. The writer always holds one, so
 * handing over a full frame means getting an empty one back.
 */
final class FrameQueue {
    /** One being filled and one being computed. */
    private static final int MIN_FRAMES = 2;

    private static final int MAX_FRAMES = 1024;

    /** A live source must outlast a swap, which takes under a second, on a board several times as slow. */
    private static final double LIVE_COVER_S = 4;

    /** One of the queue's buffers, and what it holds. It belongs to one thread at a time. */
    @SuppressWarnings("ArrayRecordComponent") // frames are never compared
    record Frame(float[] samples, int sampleCount, StreamFormat format, Framer.Cut cut) {}

    /** How many frames the queue holds, and of what length. */
    record Size(Layout layout, int frames, int samplesPerFrame) {}

    private final Deque<float[]> free = new ArrayDeque<>();
    private final Deque<Frame> waiting = new ArrayDeque<>();
    private final Runnable onDrop;
    private boolean reading;
    private boolean closed;
    private long bytes;
    private Optional<StreamFormat> announced = Optional.empty();

    FrameQueue(Runnable onDrop) {
        this.onDrop = onDrop;
    }

    /** Refuses settings whose shortest queue does not fit beside the workspaces. */
    static Size sizeFor(ChainPlan plan) {
        StreamFormat format = plan.format();
        long samples = frameSamples(plan.layout(), format);
        double frameBytes = (double) Float.BYTES * samples * format.floatsPerSample();
        plan.requireRoom((long) Math.min(MIN_FRAMES * frameBytes, 1L << 60));
        if (frameBytes / Float.BYTES > Integer.MAX_VALUE - 8) {
            throw new BadInputException("A gateway's frame holds at most 8 GB. Shorten frame.length.");
        }
        double wanted = format.delivery() == Delivery.LIVE ? Math.ceil(LIVE_COVER_S * format.rateHz() / samples) : 1;
        // A quarter is left, so that a method with larger workspaces can be chosen without reopening the source.
        double affordable = 0.75 * plan.spareBytes() / frameBytes;
        double frames = Math.min(Math.min(MIN_FRAMES + wanted, affordable), MAX_FRAMES);
        return new Size(plan.layout(), Math.max(MIN_FRAMES, (int) frames), (int) samples);
    }

    /**
     * Replaces the buffers once the old ones are done with, and returns the writer's first. It wakes the reader, which can
     * get ready while the first frame of the format is being filled.
     */
    synchronized float[] allocate(StreamFormat format, Size size) throws InterruptedException {
        while (!closed && (reading || !waiting.isEmpty())) {
            wait();
        }
        free.clear();
        int floatsPerFrame = size.samplesPerFrame() * format.floatsPerSample();
        for (int i = 0; i < size.frames(); i++) {
            free.add(new float[floatsPerFrame]);
        }
        bytes = (long) Float.BYTES * size.frames() * floatsPerFrame;
        announced = Optional.of(format);
        notifyAll();
        return free.remove();
    }

    /** The format that was allocated for since the last call, if any. */
    synchronized Optional<StreamFormat> takeAnnouncement() {
        Optional<StreamFormat> format = announced;
        announced = Optional.empty();
        return format;
    }

    /**
     * A live frame is queued at once, and with no room the oldest is dropped, since a fresh bearing is worth more. Any
     * other waits for room, and throws if the queue is closed first.
     */
    synchronized float[] put(Frame full) throws InterruptedException {
        if (full.format().delivery() != Delivery.LIVE) {
            while (!closed && free.isEmpty()) {
                wait();
            }
            if (closed) {
                throw new InterruptedException();
            }
        }
        announced = Optional.empty();
        waiting.add(full);
        notifyAll();
        if (free.isEmpty()) {
            onDrop.run();
            return waiting.remove().samples();
        }
        return free.remove();
    }

    /** The oldest frame, which the reader must {@link #release}; empty after a while, or on an announcement. */
    synchronized Optional<Frame> take(Duration patience) throws InterruptedException {
        long deadlineNanos = System.nanoTime() + patience.toNanos();
        while (waiting.isEmpty() && !closed && announced.isEmpty() && deadlineNanos - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadlineNanos - System.nanoTime());
        }
        reading = !waiting.isEmpty();
        return Optional.ofNullable(waiting.poll());
    }

    synchronized void release(Frame done) {
        free.add(done.samples());
        reading = false;
        notifyAll();
    }

    /** No frame follows. Those that wait can still be taken. */
    synchronized void close() {
        closed = true;
        notifyAll();
    }

    synchronized boolean drained() {
        return closed && waiting.isEmpty();
    }

    synchronized int depth() {
        return waiting.size();
    }

    synchronized long bytes() {
        return bytes;
    }

    private static long frameSamples(Layout layout, StreamFormat format) {
        if (layout.frameSamples() != Layout.WHOLE_INPUT) {
            return layout.frameSamples();
        }
        if (format.lengthSamples().isEmpty()) {
            throw new BadInputException(
                    "frame.length is all, but this input's length is not known. Give a length, such as 0.25s.");
        }
        return Math.max(1, format.lengthSamples().orElseThrow());
    }
}
