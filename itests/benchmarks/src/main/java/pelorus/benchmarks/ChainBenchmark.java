package pelorus.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.ThreadMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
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
    private static final FrameStamp STAMP = new FrameStamp("bench", "00000000", 0, Optional.empty(), 0, 1);

    private final Workload workload;
    private final Chain chain;

    private ChainBenchmark(String name, String method, String kernel) {
        workload = Workload.named(name);
        chain = workload.plan(method, kernel).create(0);
    }

    /** Takes a workload, a method and a kernel. Prints the bytes that a frame allocates, and then each round's median ms. */
    public static void main(String[] args) throws IOException {
        ChainBenchmark benchmark = new ChainBenchmark(args[0], args[1], args[2]);
        for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
            benchmark.medianMs();
        }
        System.out.println(benchmark.bytesPerFrame());
        BufferedReader turns = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        while (turns.readLine() != null) {
            System.out.println(benchmark.medianMs());
        }
    }

    private double medianMs() {
        long[] nanos = new long[ROUND_FRAMES];
        for (int frame = 0; frame < ROUND_FRAMES; frame++) {
            long start = System.nanoTime();
            workload.addTo(chain.frontEnd());
            Estimate estimate = chain.detect(STAMP, List.of()).detection().estimate();
            nanos[frame] = System.nanoTime() - start;
            if (!workload.isSolvedBy(estimate)) {
                throw new IllegalStateException("The answer is wrong: " + estimate);
            }
        }
        Arrays.sort(nanos);
        return nanos[ROUND_FRAMES / 2] / 1e6;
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
