package pelorus.lab.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.spectra.Layout;
import pelorus.frontend.plan.Aliasing;
import pelorus.lab.study.SweepResult.Cell;
import pelorus.lab.study.SweepResult.Part;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.support.io.Sizes;
import pelorus.support.settings.Interval;

/**
 * Runs sweeps on several threads. A run's samples follow from the seed and its number alone, and runs are summed in
 * order, so the results do not depend on the threads.
 */
public record MonteCarlo(Settings settings, List<ComparedMethod> methods, int seed, int threads) {
    public static final int MAX_RUNS = 10_000;

    /** One run is shown from the first point at which some method is right this often: there the methods differ most. */
    private static final double EXAMPLE_RIGHT_PCT = 50;

    /** Throws {@link BadInputException} if the sweep cannot be run. */
    public int threadsFor(Sweep sweep) {
        long neededBytes =
                TrialRunner.memoryBytes(TrialRunner.plan(sweep.points().get(0), settings, methods));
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
        Layout layout = TrialRunner.plan(first, settings, methods).layout();
        Stream<String> outside = first.anglesDeg().stream()
                .filter(deg -> layout.sector().turnIntoDeg(deg) != 0)
                .map(deg ->
                        "the source at " + Tables.number(deg) + " degrees is outside --sector: place it with --angles");
        return Stream.concat(Aliasing.warning(layout).stream(), outside);
    }

    public SweepResult run(Sweep sweep, Runnable afterEachRun) {
        SweepPoint first = sweep.points().get(0);
        ChainPlan plan = TrialRunner.plan(first, settings, methods);
        List<TrialRunner> runners = Stream.generate(() -> new TrialRunner(plan, first, methods))
                .limit(threadsFor(sweep))
                .toList();
        List<Map<Cell, Double>> points = new ArrayList<>();
        for (SweepPoint point : sweep.points()) {
            points.add(measure(point, sweep.runs(), runners, afterEachRun));
        }
        SweepPoint example = sweep.points()
                .get(IntStream.range(0, points.size())
                        .filter(point -> bestRightPct(points.get(point)) >= EXAMPLE_RIGHT_PCT)
                        .findFirst()
                        .orElse(points.size() - 1));
        return new SweepResult(sweep, points, example, runners.get(0).illustrate(example, seedOf(0)));
    }

    private Map<Cell, Double> measure(SweepPoint point, int runs, List<TrialRunner> runners, Runnable afterEachRun) {
        Map<Cell, double[]> values = new ConcurrentHashMap<>();
        AtomicInteger next = new AtomicInteger();
        inParallel(runners, runner -> {
            for (int run = next.getAndIncrement(); run < runs; run = next.getAndIncrement()) {
                List<RunOutcome> outcomes = runner.run(point, seedOf(run));
                for (int method = 0; method < outcomes.size(); method++) {
                    for (Measure measure : Measure.values()) {
                        Cell cell = new Cell(methods.get(method), measure);
                        values.computeIfAbsent(cell, unused -> new double[runs])[run] =
                                outcomes.get(method).value(measure);
                    }
                }
                afterEachRun.run();
            }
        });
        Map<Cell, Double> summary = new HashMap<>();
        values.forEach((cell, each) -> {
            Interval confidence = cell.measure().confidence(each);
            summary.put(cell, cell.measure().over(each));
            summary.put(new Cell(cell.method(), cell.measure(), Part.LOW), confidence.low());
            summary.put(new Cell(cell.method(), cell.measure(), Part.HIGH), confidence.high());
        });
        return summary;
    }

    private static void inParallel(List<TrialRunner> runners, Consumer<TrialRunner> work) {
        Executor ownThread = task -> new Thread(task, "evaluate").start();
        try {
            CompletableFuture.allOf(runners.stream()
                            .map(runner -> CompletableFuture.runAsync(() -> work.accept(runner), ownThread))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private double bestRightPct(Map<Cell, Double> point) {
        return methods.stream()
                .filter(ComparedMethod::counts)
                .mapToDouble(method -> point.getOrDefault(new Cell(method, Measure.RIGHT_COUNT), 0.0))
                .max()
                .orElse(0);
    }

    private long seedOf(int run) {
        return ((long) seed << 20) + run;
    }
}
