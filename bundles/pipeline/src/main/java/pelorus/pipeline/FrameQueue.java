package pelorus.pipeline;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import pelorus.api.source.StreamFormat;

/**
 * A fixed set of frame buffers that circulate between one writer and one reader. The writer always holds one, so
 * handing over a full frame means getting an empty one back.
 */
final class FrameQueue {
    private final Deque<float[]> free = new ArrayDeque<>();
    private final Deque<QueuedFrame> waiting = new ArrayDeque<>();
    private final Runnable onDrop;
    private boolean reading;
    private boolean closed;
    private long bytes;
    private Optional<StreamFormat> announced = Optional.empty();

    FrameQueue(Runnable onDrop) {
        this.onDrop = onDrop;
    }

    /** Replaces the buffers once the old ones are done with, and returns the writer's first. */
    synchronized float[] allocate(int frames, int floatsPerFrame) throws InterruptedException {
        while (!closed && (reading || !waiting.isEmpty())) {
            wait();
        }
        free.clear();
        for (int i = 0; i < frames; i++) {
            free.add(new float[floatsPerFrame]);
        }
        bytes = (long) Float.BYTES * frames * floatsPerFrame;
        return free.remove();
    }

    /** Wakes the reader, so that it can get ready while the first frame of a format is being filled. */
    synchronized void announce(StreamFormat format) {
        announced = Optional.of(format);
        notifyAll();
    }

    /** The format that was announced since the last call, if any. */
    synchronized Optional<StreamFormat> takeAnnouncement() {
        Optional<StreamFormat> format = announced;
        announced = Optional.empty();
        return format;
    }

    /** Queues a frame, waiting for room. Throws if the queue is closed first. */
    synchronized float[] put(QueuedFrame full) throws InterruptedException {
        while (!closed && free.isEmpty()) {
            wait();
        }
        if (closed) {
            throw new InterruptedException();
        }
        return putOrDrop(full);
    }

    /** Queues a frame at once. With no room the oldest is dropped, since a fresh bearing is worth more. */
    synchronized float[] putOrDrop(QueuedFrame full) {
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
    synchronized Optional<QueuedFrame> take(Duration patience) throws InterruptedException {
        long deadlineNanos = System.nanoTime() + patience.toNanos();
        while (waiting.isEmpty() && !closed && announced.isEmpty() && deadlineNanos - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadlineNanos - System.nanoTime());
        }
        reading = !waiting.isEmpty();
        return Optional.ofNullable(waiting.poll());
    }

    synchronized void release(QueuedFrame done) {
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
}
