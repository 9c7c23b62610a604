package pelorus.protocol.client;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import pelorus.support.io.Threads;

/**
 * The threads of one connection: Paho's reader, writer and caller, and one that connects and then pings. The pings are
 * timed by the monotonic clock, whereas Paho's own timer follows the wall clock and stalls when that is set back.
 */
final class PahoThreads extends ScheduledThreadPoolExecutor {
    PahoThreads() {
        super(4, work -> Threads.daemon("paho", work));
        setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    /**
     * Paho waits without end for a task to start, so one that is taken must not be dropped by a shutdown. It waits in
     * sleeps of 100 ms, three to a connect; the interrupt cuts them short, and Paho ignores it otherwise.
     */
    @Override
    public synchronized Future<?> submit(Runnable task) {
        Thread waiting = Thread.currentThread();
        return super.submit(() -> {
            waiting.interrupt();
            task.run();
        });
    }

    @Override
    public synchronized void shutdown() {
        super.shutdown();
    }
}
