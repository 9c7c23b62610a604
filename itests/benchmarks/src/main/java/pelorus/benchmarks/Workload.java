package pelorus.benchmarks;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import pelorus.api.Settings;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.FrontEnd;
import pelorus.frontend.FftFrontEnds;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.simulator.Emitter;
import pelorus.simulator.PaperScene;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;

/** One frame of a scene, with the sizes, sources and noise of the baseline's workload of the same name. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Workload(StreamFormat format, float[] samples, double[] anglesDeg, Settings settings) {
    Workload {
        settings = settings.with("frame.length", String.valueOf(samples.length / format.floatsPerSample()));
    }

    static Workload named(String name) {
        return switch (name) {
            case "paper" -> narrowband(100, 4096, 5, 10);
            case "array16" -> narrowband(16, 4096, 3, 8);
            case "radio5" -> narrowband(5, 65_536, 2, 4);
            case "sound8" -> sound();
            default -> throw new IllegalArgumentException("There is no workload " + name);
        };
    }

    ChainPlan plan(String method, String kernel) {
        List<EstimatorFactory> estimators = ServiceLoader.load(EstimatorFactory.class).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
        Settings chosen = settings.with("estimator.method", method).with("frontend.kernel", kernel);
        return ChainPlan.of(chosen, format, new FftFrontEnds(), estimators);
    }

    void addTo(FrontEnd frontEnd) {
        frontEnd.begin();
        frontEnd.add(samples, 0, samples.length / format.floatsPerSample());
    }

    /** As in the baseline, a speed counts only if every source is found to within a degree. */
    boolean isSolvedBy(Estimate estimate) {
        return estimate.count() == anglesDeg.length
                && IntStream.range(0, anglesDeg.length)
                        .allMatch(k -> Math.abs(estimate.sources().get(k).angleDeg() - anglesDeg[k]) <= 1);
    }

    private static Workload narrowband(int sensors, int bins, int sources, int maxSources) {
        double[] anglesDeg = IntStream.range(0, sources)
                .mapToDouble(k -> 40 + 100.0 * k / (sources - 1))
                .toArray();
        PaperScene scene = new PaperScene()
                .sensors(sensors)
                .bins(bins)
                .anglesDeg(anglesDeg)
                .snrDb(10);
        Settings settings = Settings.EMPTY.with("estimator.sources.max", String.valueOf(maxSources));
        return new Workload(scene.format(), scene.draw(1).samples(), anglesDeg, settings);
    }

    private static Workload sound() {
        SoundScene scene = new SoundScene()
                .sensors(8, 0.03)
                .rateHz(16_000)
                .durationS(1)
                .add(Emitter.at(60, Sound.WHITE).withPowerDb(-20))
                .add(Emitter.at(110, Sound.WHITE).withPowerDb(-20))
                .noiseDb(-40);
        Settings settings = Settings.EMPTY.with("frontend.band", "300:5500");
        return new Workload(scene.format(), scene.samples(1), new double[] {60, 110}, settings);
    }
}
