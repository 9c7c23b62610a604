package pelorus.lab.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.spectra.Layout;
import pelorus.estimator.array.SourceLimits;
import pelorus.finder.DirectionFinder;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.frontend.plan.Aliasing;
import pelorus.lab.study.Measure.Summary;
import pelorus.lab.study.SweepResult.Cell;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.support.io.Sizes;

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
        long neededBytes = TrialRunner.memoryBytes(plan(sweep.points().get(0)));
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
        Layout layout = plan(first).layout();
        Stream<String> outside = first.anglesDeg().stream()
                .filter(deg -> layout.sector().turnIntoDeg(deg) != 0)
                .map(deg ->
                        "the source at " + Tables.number(deg) + " degrees is outside --sector: place it with --angles");
        return Stream.concat(Aliasing.warning(layout).stream(), outside);
    }

    public SweepResult run(Sweep sweep, Runnable afterEachRun) {
        SweepPoint first = sweep.points().get(0);
        ChainPlan plan = plan(first);
        List<TrialRunner> runners = Stream.generate(() -> new TrialRunner(plan, first, methods))
                .limit(threadsFor(sweep))
                .toList();
        List<Map<Cell, Summary>> points = sweep.points().stream()
                .map(point -> measure(point, sweep.runs(), runners, afterEachRun))
                .toList();
        int shown = 0;
        while (shown < points.size() - 1 && !isOftenRight(points.get(shown))) {
            shown++;
        }
        SweepPoint example = sweep.points().get(shown);
        return new SweepResult(sweep, points, example, runners.get(0).illustrate(example, seedOf(0)));
    }

    /** With a frame that is one whole run. */
    private ChainPlan plan(SweepPoint point) {
        ComparedMethod planned = methods.contains(ComparedMethod.AUTO) ? ComparedMethod.AUTO : ComparedMethod.MAP_DTFT;
        Settings own = settings.with(ArrayKeys.FRAME.name(), String.valueOf(point.frameSamples()))
                .with(
                        ArrayKeys.SPEED.name(),
                        point.speedMPerS().map(String::valueOf).orElse(""))
                .with(PipelineKeys.METHOD.name(), planned.label());
        ChainPlan plan = DirectionFinder.of(own).plan(point.format());
        SourceLimits.of(plan.settings(), plan.layout());
        return plan;
    }

    private Map<Cell, Summary> measure(SweepPoint point, int runs, List<TrialRunner> runners, Runnable afterEachRun) {
        Map<Cell, double[]> values = new ConcurrentHashMap<>();
        AtomicInteger next = new AtomicInteger();
        runners.parallelStream().forEach(runner -> {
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
        Map<Cell, Summary> summary = new HashMap<>();
        values.forEach((cell, each) -> summary.put(cell, cell.measure().over(each)));
        return summary;
    }

    private boolean isOftenRight(Map<Cell, Summary> point) {
        return methods.stream()
                .filter(ComparedMethod::counts)
                .map(method -> point.get(new Cell(method, Measure.RIGHT_COUNT)))
                .anyMatch(right -> right.value() >= EXAMPLE_RIGHT_PCT);
    }

    private long seedOf(int run) {
        return ((long) seed << 20) + run;
    }
}
