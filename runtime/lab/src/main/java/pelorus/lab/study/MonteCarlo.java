package pelorus.lab.study;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.spectra.Layout;
import pelorus.frontend.plan.Aliasing;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.support.settings.Sizes;

/**
 * Runs sweeps on several threads. A run's samples follow from the seed and its number alone, and runs are summed in
 * order, so the results do not depend on the threads.
 */
public record MonteCarlo(Settings settings, List<ComparedMethod> comparedMethods, int seed, int threads) {
    public static final int MAX_RUNS = 10_000;

    /** One run is shown from the first point at which some method is right this often: there the methods differ most. */
    private static final double EXAMPLE_RIGHT_PCT = 50;

    /** Throws {@link BadInputException} if the sweep cannot be run. */
    public int threadsFor(Sweep sweep) {
        long neededBytes =
                TrialRunner.memoryBytes(TrialRunner.plan(sweep.points().get(0), settings, comparedMethods));
        long usableBytes = Runtime.getRuntime().maxMemory() / 2;
        if (neededBytes > usableBytes) {
            throw new BadInputException("One run of this scene needs " + Sizes.describe(neededBytes) + ". Give fewer "
                    + "--sensors or --bins, or a larger heap: JAVA_OPTS=-Xmx" + ((neededBytes >> 19) + 64) + "m.");
        }
        return (int) Math.min(Math.min(threads, sweep.runs()), usableBytes / neededBytes);
    }

    /** What would make the sweep's results puzzling. */
    public Stream<String> warnings(Sweep sweep) {
        SweepPoint first = sweep.points().get(0);
        Layout layout = TrialRunner.plan(first, settings, comparedMethods).layout();
        Stream<String> outside = first.anglesDeg().stream()
                .filter(deg ->
                        deg < layout.sector().lowDeg() || deg > layout.sector().highDeg())
                .map(deg ->
                        "the source at " + Tables.number(deg) + " degrees is outside --sector: place it with --angles");
        return Stream.concat(Aliasing.warning(layout).stream(), outside);
    }

    public SweepResult run(Sweep sweep, Runnable afterEachRun) {
        SweepPoint first = sweep.points().get(0);
        ChainPlan plan = TrialRunner.plan(first, settings, comparedMethods);
        List<TrialRunner> runners = Stream.generate(() -> new TrialRunner(plan, first, comparedMethods))
                .limit(threadsFor(sweep))
                .toList();
        List<Map<ComparedMethod, Map<Measure, Double>>> points = new ArrayList<>();
        for (SweepPoint point : sweep.points()) {
            points.add(summarise(measure(point, sweep.runs(), runners, afterEachRun)));
        }
        SweepPoint example = sweep.points()
                .get(IntStream.range(0, points.size())
                        .filter(point -> bestRightPct(points.get(point)) >= EXAMPLE_RIGHT_PCT)
                        .findFirst()
                        .orElse(points.size() - 1));
        return new SweepResult(sweep, points, example, runners.get(0).illustrate(example, seedOf(0)));
    }

    /** For each comparedMethod and measure, its value in each run. */
    private double[][][] measure(SweepPoint point, int runs, List<TrialRunner> runners, Runnable afterEachRun) {
        Measure[] measures = Measure.values();
        double[][][] values = new double[comparedMethods.size()][measures.length][runs];
        AtomicInteger next = new AtomicInteger();
        inParallel(runners.stream()
                .<Runnable>map(runner -> () -> {
                    for (int run = next.getAndIncrement(); run < runs; run = next.getAndIncrement()) {
                        List<RunOutcome> outcomes = runner.run(point, seedOf(run));
                        for (int comparedMethod = 0; comparedMethod < outcomes.size(); comparedMethod++) {
                            for (int measure = 0; measure < measures.length; measure++) {
                                values[comparedMethod][measure][run] =
                                        outcomes.get(comparedMethod).value(measures[measure]);
                            }
                        }
                        afterEachRun.run();
                    }
                })
                .toList());
        return values;
    }

    private static void inParallel(List<Runnable> workers) {
        try {
            CompletableFuture.allOf(workers.stream()
                            .map(worker ->
                                    CompletableFuture.runAsync(worker, task -> new Thread(task, "evaluate").start()))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private Map<ComparedMethod, Map<Measure, Double>> summarise(double[][][] values) {
        Map<ComparedMethod, Map<Measure, Double>> summary = new EnumMap<>(ComparedMethod.class);
        Measure[] measures = Measure.values();
        for (int comparedMethod = 0; comparedMethod < values.length; comparedMethod++) {
            Map<Measure, Double> own = new EnumMap<>(Measure.class);
            for (int measure = 0; measure < measures.length; measure++) {
                own.put(measures[measure], measures[measure].over(values[comparedMethod][measure]));
            }
            summary.put(comparedMethods.get(comparedMethod), own);
        }
        return summary;
    }

    private static double bestRightPct(Map<ComparedMethod, Map<Measure, Double>> point) {
        return point.entrySet().stream()
                .filter(entry -> entry.getKey().counts())
                .mapToDouble(entry -> entry.getValue().getOrDefault(Measure.RIGHT_COUNT, 0.0))
                .max()
                .orElse(0);
    }

    private long seedOf(int run) {
        return ((long) seed << 20) + run;
    }
}
