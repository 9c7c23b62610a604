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
import pelorus.protocol.health.StallTimer;

/** The capture thread's use of one source. Another thread can take it away, after which it runs no code of it. */
final class SourceLease implements AutoCloseable {
    /** A read from a file or a pipe is allowed to finish, so that its samples are not lost. */
    private static final long READ_GRACE_MS = 250;

    final SourceFactory factory;
    private final ReentrantLock inSource = new ReentrantLock(true);
    private final StallTimer call = new StallTimer(System::nanoTime);
    private @Nullable Thread opening;
    private volatile @Nullable SampleSource source;
    private volatile Delivery delivery = Delivery.LIVE;
    private volatile boolean revoked;
    private volatile Optional<String> stall = Optional.empty();
    private volatile String bookmark;

    SourceLease(SourceFactory factory, String bookmark) {
        this.factory = factory;
        this.bookmark = bookmark;
    }

    boolean isRevoked() {
        return revoked;
    }

    /** The stall that it was taken away for, if that was not a swap or a stop. */
    Optional<String> stall() {
        return stall;
    }

    StreamFormat open(Settings settings) throws IOException {
        inSource.lock();
        try {
            synchronized (this) {
                requireHeld();
                opening = Thread.currentThread();
            }
            call.start();
            SampleSource opened = factory.open(settings, bookmark);
            source = opened;
            delivery = opened.format().delivery();
            return opened.format();
        } finally {
            call.stop();
            synchronized (this) {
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
            call.start();
            int samples = open.read(frame, filled, frameSamples - filled);
            if (samples == SampleSource.END) {
                open.takeWarnings().forEach(framer::warn);
                return false;
            }
            framer.took(open, samples);
            return true;
        } finally {
            call.stop();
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
        return call.hasLasted(limit);
    }

    /** Closing a pipe would end its writer, and an open may be waiting for one. */
    boolean canBeReopened() {
        return source != null && delivery != Delivery.PIPED;
    }

    /** Returns when the source is closed. It waits for a source that hangs, which the launcher then deals with. */
    void revoke(Optional<String> forStall) throws InterruptedException {
        synchronized (this) {
            stall = forStall;
            revoked = true;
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

    private void requireHeld() throws IOException {
        if (revoked) {
            throw new IOException("the source was closed");
        }
    }
}
