package pelorus.cli.evaluate;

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
import pelorus.frontend.geometry.Aliasing;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.support.settings.Sizes;

/**
 * Runs sweeps on several threads. A run's samples follow from the seed and its number alone, and runs are summed in
 * order, so the results do not depend on the threads.
 */
record MonteCarlo(Settings settings, List<Contender> contenders, int seed, int threads) {
    static final int MAX_RUNS = 10_000;

    /** One run is shown from the first point at which some method is right this often: there the methods differ most. */
    private static final double EXAMPLE_RIGHT_PCT = 50;

    /** Throws {@link BadInputException} if the sweep cannot be run. */
    int threadsFor(Sweep sweep) {
        long neededBytes = Workbench.memoryBytes(Workbench.plan(sweep.points().get(0), settings, contenders));
        long usableBytes = Runtime.getRuntime().maxMemory() / 2;
        if (neededBytes > usableBytes) {
            throw new BadInputException("One run of this scene needs " + Sizes.describe(neededBytes) + ". Give fewer "
                    + "--sensors or --bins, or a larger heap: JAVA_OPTS=-Xmx" + ((neededBytes >> 19) + 64) + "m.");
        }
        return (int) Math.min(Math.min(threads, sweep.runs()), usableBytes / neededBytes);
    }

    /** What would make the sweep's results puzzling. */
    Stream<String> warnings(Sweep sweep) {
        Point first = sweep.points().get(0);
        Layout layout = Workbench.plan(first, settings, contenders).layout();
        Stream<String> outside = first.anglesDeg().stream()
                .filter(deg ->
                        deg < layout.sector().lowDeg() || deg > layout.sector().highDeg())
                .map(deg ->
                        "the source at " + Tables.number(deg) + " degrees is outside --sector: place it with --angles");
        return Stream.concat(Aliasing.warning(layout).stream(), outside);
    }

    Findings run(Sweep sweep, ProgressBar progress) {
        Point first = sweep.points().get(0);
        ChainPlan plan = Workbench.plan(first, settings, contenders);
        List<Workbench> benches = Stream.generate(() -> new Workbench(plan, first, contenders))
                .limit(threadsFor(sweep))
                .toList();
        List<Map<Contender, Map<Measure, Double>>> points = new ArrayList<>();
        for (Point point : sweep.points()) {
            points.add(summarise(measure(point, sweep.runs(), benches, progress)));
        }
        Point example = sweep.points()
                .get(IntStream.range(0, points.size())
                        .filter(point -> bestRightPct(points.get(point)) >= EXAMPLE_RIGHT_PCT)
                        .findFirst()
                        .orElse(points.size() - 1));
        return new Findings(sweep, points, example, benches.get(0).illustrate(example, seedOf(0)));
    }

    /** For each contender and measure, its value in each run. */
    private double[][][] measure(Point point, int runs, List<Workbench> benches, ProgressBar progress) {
        Measure[] measures = Measure.values();
        double[][][] values = new double[contenders.size()][measures.length][runs];
        AtomicInteger next = new AtomicInteger();
        inParallel(benches.stream()
                .<Runnable>map(bench -> () -> {
                    for (int run = next.getAndIncrement(); run < runs; run = next.getAndIncrement()) {
                        List<Outcome> outcomes = bench.run(point, seedOf(run));
                        for (int contender = 0; contender < outcomes.size(); contender++) {
                            for (int measure = 0; measure < measures.length; measure++) {
                                values[contender][measure][run] =
                                        outcomes.get(contender).value(measures[measure]);
                            }
                        }
                        progress.step();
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

    private Map<Contender, Map<Measure, Double>> summarise(double[][][] values) {
        Map<Contender, Map<Measure, Double>> summary = new EnumMap<>(Contender.class);
        Measure[] measures = Measure.values();
        for (int contender = 0; contender < values.length; contender++) {
            Map<Measure, Double> own = new EnumMap<>(Measure.class);
            for (int measure = 0; measure < measures.length; measure++) {
                own.put(measures[measure], measures[measure].over(values[contender][measure]));
            }
            summary.put(contenders.get(contender), own);
        }
        return summary;
    }

    private static double bestRightPct(Map<Contender, Map<Measure, Double>> point) {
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
