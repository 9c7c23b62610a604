package pelorus.benchmarks;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.Kernels;
import pelorus.numerics.kernel.PlainKernel;
import pelorus.numerics.kernel.RowTransform;
import pelorus.numerics.kernel.SegmentTransform;

/** Prints how many times as fast as JTransforms the vector kernel's own FFT is. It must earn its place with 2. */
public final class FftBenchmark {
    private static final int ROUNDS = 41;
    private static final int SAMPLES_PER_ROUND = 1 << 20;

    private FftBenchmark() {}

    public static void main(String[] args) {
        for (int length : new int[] {1024, 4096}) {
            float[][] rows = new float[4][length];
            compare("one signal of " + length, length, kernel -> {
                RowTransform transform = kernel.rowTransform(length);
                return () -> transform.forward(rows[0], rows[1], rows[2], rows[3]);
            });
        }
        int length = 64;
        float[][] signal = new float[2][SegmentTransform.SEGMENTS * length];
        float[] energies = new float[length];
        compare("segments of " + length, signal[0].length, kernel -> {
            SegmentTransform transform = kernel.segmentTransform(length);
            return () -> transform.forward(signal, energies);
        });
    }

    /** The median of rounds in which the two take turns. An FFT's time does not depend on the values. */
    private static void compare(String name, int samples, Function<Kernel, Runnable> job) {
        Runnable plain = job.apply(new PlainKernel());
        Runnable vector = job.apply(Kernels.forThisMachine());
        double[] ratios = IntStream.range(0, 3 * ROUNDS)
                .mapToDouble(round -> nanos(plain, samples) / nanos(vector, samples))
                .toArray();
        Arrays.sort(ratios, 2 * ROUNDS, ratios.length);
        System.out.printf("FFT of %s: %.1f times as fast as JTransforms%n", name, ratios[2 * ROUNDS + ROUNDS / 2]);
    }

    private static double nanos(Runnable job, int samples) {
        long start = System.nanoTime();
        for (int done = 0; done < SAMPLES_PER_ROUND; done += samples) {
            job.run();
        }
        return (double) (System.nanoTime() - start);
    }
}
