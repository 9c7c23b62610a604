package pelorus.pipeline;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import pelorus.api.Settings;
import pelorus.api.source.Delivery;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;
import pelorus.api.source.StreamFormat;
import pelorus.pipeline.chain.Framer;

/** The capture thread's use of one source. Another thread can take it away, after which it runs no code of it. */
final class SourceLease implements AutoCloseable {
    /** A read from a file or a pipe is allowed to finish, so that its samples are not lost. */
    private static final long READ_GRACE_MS = 250;

    /** Why a lease was taken away. */
    enum Cause {
        SWAP,
        STALL
    }

    private final SourceFactory factory;
    private final ReentrantLock inSource = new ReentrantLock(true);
    private final Object openingLock = new Object();
    private @Nullable Thread opening;
    private volatile @Nullable SampleSource source;
    private volatile Delivery delivery = Delivery.LIVE;
    private volatile @Nullable Cause revoked;
    private volatile boolean waiting;
    private volatile long sinceNanos;
    private volatile String bookmark;

    SourceLease(SourceFactory factory, String bookmark) {
        this.factory = factory;
        this.bookmark = bookmark;
    }

    boolean isOf(SourceFactory other) {
        return factory.equals(other);
    }

    Optional<Cause> revoked() {
        return Optional.ofNullable(revoked);
    }

    StreamFormat open(Settings settings) throws IOException {
        inSource.lock();
        try {
            synchronized (openingLock) {
                requireHeld();
                opening = Thread.currentThread();
            }
            beginWaiting();
            SampleSource opened = factory.open(settings, bookmark);
            source = opened;
            delivery = opened.format().delivery();
            return opened.format();
        } finally {
            waiting = false;
            synchronized (openingLock) {
                opening = null;
                Thread.interrupted(); // an interrupt was meant for the open alone
            }
            inSource.unlock();
        }
    }

    /** Reads on into the frame that the framer has in hand. False at the end of the input. */
    boolean read(float[] frame, int frameSamples, Framer framer) throws IOException {
        inSource.lock();
        try {
            requireHeld();
            SampleSource open = Objects.requireNonNull(source);
            int filled = (int) framer.filledSamples();
            beginWaiting();
            int samples = open.read(frame, filled, frameSamples - filled);
            if (samples == SampleSource.END) {
                open.takeWarnings().forEach(framer::warn);
                return false;
            }
            framer.took(open, samples);
            return true;
        } finally {
            waiting = false;
            inSource.unlock();
        }
    }

    /** Where a successor would go on. */
    String bookmark() {
        inSource.lock();
        try {
            SampleSource open = source;
            return open == null ? bookmark : open.bookmark();
        } finally {
            inSource.unlock();
        }
    }

    /** Whether the present call, to open or to read, has lasted this long. */
    boolean stalledFor(Duration limit) {
        return waiting && System.nanoTime() - sinceNanos > limit.toNanos();
    }

    /** Closing a pipe would end its writer, and an open may be waiting for one. */
    boolean canBeReopened() {
        return source != null && delivery != Delivery.PIPED;
    }

    /** Returns when the source is closed. It waits for a source that hangs, which the launcher then deals with. */
    void revoke(Cause cause) throws InterruptedException {
        synchronized (openingLock) {
            revoked = cause;
            if (opening != null) {
                opening.interrupt();
            }
        }
        long graceMs = delivery == Delivery.LIVE ? 0 : READ_GRACE_MS;
        while (!inSource.tryLock(graceMs, TimeUnit.MILLISECONDS)) {
            SampleSource open = source;
            if (open != null) {
                open.close();
                if (delivery == Delivery.PIPED) {
                    return; // nothing can end a read of standard input; it ends with the next bytes
                }
            }
            graceMs = READ_GRACE_MS;
        }
        try {
            close();
        } finally {
            inSource.unlock();
        }
    }

    @Override
    public void close() {
        inSource.lock();
        try {
            SampleSource open = source;
            source = null;
            if (open != null) {
                open.close();
                bookmark = open.bookmark();
            }
        } finally {
            inSource.unlock();
        }
    }

    private void beginWaiting() {
        sinceNanos = System.nanoTime();
        waiting = true;
    }

    private void requireHeld() throws IOException {
        if (revoked != null) {
            throw new IOException("the source was closed");
        }
    }
}
