package pelorus.launcher.change;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** What other threads tell the launcher's thread. */
public final class Signals {
    private boolean stop;
    private boolean finish;
    private boolean restart;
    private Optional<String> refusal = Optional.empty();
    private Optional<PendingChange> candidate = Optional.empty();

    public synchronized void stop() {
        stop = true;
        notifyAll();
    }

    /** A stop after which the gateway wants to be started again. */
    public synchronized void restart() {
        restart = true;
        stop();
    }

    public synchronized boolean restarting() {
        return restart;
    }

    /** The input is over. */
    public synchronized void finish() {
        finish = true;
        notifyAll();
    }

    /** Of several refusals the first is kept, since the others often follow from it. */
    public synchronized void refuse(String causeAndCure) {
        refusal = refusal.or(() -> Optional.of(causeAndCure));
        notifyAll();
    }

    synchronized void propose(PendingChange next) {
        candidate = Optional.of(next);
        notifyAll();
    }

    public synchronized void awaitAny(Duration limit) throws InterruptedException {
        if (!stop && !finish && refusal.isEmpty() && candidate.isEmpty()) {
            TimeUnit.NANOSECONDS.timedWait(this, limit.toNanos());
        }
    }

    /** Ends early on a stop. */
    synchronized void pause(Duration time) throws InterruptedException {
        long endNanos = System.nanoTime() + time.toNanos();
        while (!stop && endNanos - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, endNanos - System.nanoTime());
        }
    }

    public synchronized boolean stopping() {
        return stop;
    }

    synchronized boolean finishing() {
        return finish;
    }

    public synchronized boolean takeFinish() {
        boolean taken = finish;
        finish = false;
        return taken;
    }

    public synchronized Optional<String> takeRefusal() {
        Optional<String> taken = refusal;
        refusal = Optional.empty();
        return taken;
    }

    public synchronized Optional<PendingChange> takeCandidate() {
        Optional<PendingChange> taken = candidate;
        candidate = Optional.empty();
        return taken;
    }
}
