package pelorus.pipeline;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import pelorus.api.Settings;
import pelorus.api.source.Delivery;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;
import pelorus.api.source.StreamFormat;

/** A source whose n-th sample is n, so that a lost or repeated sample shows. It yields what the test allows. */
final class Ramp implements SourceFactory {
    private static final int MAX_READ = 7;

    final Semaphore allowed = new Semaphore(0);
    final AtomicInteger opens = new AtomicInteger();
    final AtomicInteger stillOpen = new AtomicInteger();
    volatile boolean plugged = true;
    volatile long nanAt = -1;
    int rateHz = 100;
    private final Delivery delivery;
    private final long length;

    Ramp(Delivery delivery, long length) {
        this.delivery = delivery;
        this.length = length;
    }

    Ramp allow(int samples) {
        allowed.release(samples);
        return this;
    }

    @Override
    public String type() {
        return "ramp";
    }

    @Override
    public SampleSource open(Settings settings, String bookmark) throws IOException {
        opens.incrementAndGet();
        if (!plugged) {
            throw new IOException("the cable is out");
        }
        stillOpen.incrementAndGet();
        return new Open(bookmark.isEmpty() ? 0 : Long.parseLong(bookmark));
    }

    private final class Open implements SampleSource {
        private final CountDownLatch closed = new CountDownLatch(1);
        private long next;

        Open(long first) {
            next = first;
        }

        @Override
        public StreamFormat format() {
            return new StreamFormat(1, rateHz, false, delivery);
        }

        @Override
        public int read(float[] into, int firstSample, int maxSamples) throws IOException {
            if (next == length) {
                return END;
            }
            awaitOne();
            int count = 0;
            do {
                into[firstSample + count++] = next == nanAt ? Float.NaN : next;
                next++;
            } while (count < Math.min(maxSamples, MAX_READ) && next < length && allowed.tryAcquire());
            return count;
        }

        private void awaitOne() throws IOException {
            try {
                while (closed.getCount() > 0 && plugged) {
                    if (allowed.tryAcquire(5, TimeUnit.MILLISECONDS)) {
                        return;
                    }
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            throw new IOException("the cable is out");
        }

        @Override
        public String bookmark() {
            return Long.toString(next);
        }

        @Override
        public synchronized void close() {
            if (closed.getCount() > 0) {
                closed.countDown();
                stillOpen.decrementAndGet();
            }
        }
    }
}
