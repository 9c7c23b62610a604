package pelorus.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.ThreadMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import pelorus.api.estimate.Estimate;
import pelorus.api.report.FrameStamp;
import pelorus.pipeline.chain.Chain;

/**
 * Times interleaved samples in, a detection out, on one thread. It runs a short round for each line of its input, so that a
 * script can run the baseline in between: a shared machine's speed changes within the seconds that a JMH run takes.
 */
public final class ChainBenchmark {
    private static final long WARM_UP_NANOS = Duration.ofSeconds(10).toNanos();
    private static final int ROUND_FRAMES = 200;

    private final Workload workload;
    private final Chain chain;
    private long seq;

    private ChainBenchmark(String name, String method, String kernel) {
        workload = Workload.named(name);
        chain = workload.plan(method, kernel).create(0);
    }

    /** Takes a workload, a method and a kernel. Prints the bytes that a frame allocates, and then each round's mean ms. */
    public static void main(String[] args) throws IOException {
        ChainBenchmark benchmark = new ChainBenchmark(args[0], args[1], args[2]);
        for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
            benchmark.meanMs();
        }
        System.out.println(benchmark.bytesPerFrame());
        BufferedReader turns = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        while (turns.readLine() != null) {
            System.out.println(benchmark.meanMs());
        }
    }

    /** The frames follow each other, as a gateway's do. A median would hide the work that only some of them get. */
    private double meanMs() {
        long nanos = 0;
        for (int frame = 0; frame < ROUND_FRAMES; frame++, seq++) {
            FrameStamp stamp = new FrameStamp("bench", "00000000", seq, Optional.empty(), (double) seq, 1);
            long start = System.nanoTime();
            workload.addTo(chain.frontEnd());
            Estimate estimate = chain.detect(stamp, List.of()).detection().estimate();
            nanos += System.nanoTime() - start;
            if (!workload.isSolvedBy(estimate)) {
                throw new IllegalStateException("The answer is wrong: " + estimate);
            }
        }
        return nanos / 1e6 / ROUND_FRAMES;
    }

    private long bytesPerFrame() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int frame = 0; frame < ROUND_FRAMES; frame++) {
            workload.addTo(chain.frontEnd());
            chain.estimator().estimate(chain.frontEnd().finish());
        }
        return (threads.getCurrentThreadAllocatedBytes() - before) / ROUND_FRAMES;
    }
}
