package pelorus.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.api.spectra.Spectra;
import pelorus.pipeline.chain.Chain;

/** Interleaved samples in, a detection out, on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:+UseSerialGC", "--add-modules=jdk.incubator.vector"})
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls prepare
public class ChainBenchmark {
    private static final int COUNTED_FRAMES = 32;
    private static final FrameStamp STAMP = new FrameStamp("bench", "00000000", 0, Optional.empty(), 0, 1);

    /** A workload and a method. */
    @Param({
        "paper:map-music",
        "array16:map-music",
        "radio5:map-music",
        "sound8:auto",
        "paper:auto",
        "array16:auto",
        "radio5:auto"
    })
    public String row;

    @Param("auto")
    public String kernel;

    private Workload workload;
    private Chain chain;

    @Setup
    public void prepare() {
        String[] parts = row.split(":", -1);
        workload = Workload.named(parts[0]);
        chain = workload.plan(parts[1], kernel).create(0);
    }

    @TearDown
    public void checkTheAnswer() {
        if (!workload.isSolvedBy(detect().estimate())) {
            throw new IllegalStateException(row + " gives the wrong answer: " + detect().estimate());
        }
    }

    /** From this thread's own counter, after the JIT is done: JMH's profiler would add in JMH's histograms. */
    @TearDown
    public void reportAllocation() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int frame = 0; frame < COUNTED_FRAMES; frame++) {
            workload.addTo(chain.frontEnd());
            chain.estimator().estimate(chain.frontEnd().finish());
        }
        System.out.println("bytes a frame: " + (threads.getCurrentThreadAllocatedBytes() - before) / COUNTED_FRAMES);
    }

    @Benchmark
    public Detection detect() {
        workload.addTo(chain.frontEnd());
        return chain.detect(STAMP, List.of()).detection();
    }

    /** The front end alone, without the beams that an estimator asks of it. */
    @Benchmark
    public Spectra frontEnd() {
        workload.addTo(chain.frontEnd());
        return chain.frontEnd().finish();
    }
}
