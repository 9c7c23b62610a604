package pelorus.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import pelorus.api.report.GatewayState;
import pelorus.api.report.Setup;
import pelorus.api.source.Delivery;
import pelorus.host.Vital;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.protocol.health.StallVital;
import pelorus.protocol.keys.SharedKeys;

/** What the launcher learns of the pipeline: whether frames flow, which part has stalled, and whether it must step in. */
record PipelineVitals(Pipeline pipeline) implements Vital {
    @Override
    public String name() {
        return "frames";
    }

    /** What a change must not cause: no frames, or frames that a listener fails on. */
    @Override
    public Optional<String> fault() {
        GatewayState state = pipeline.state();
        if (state.fault().isPresent() || state.frames().done() == 0) {
            return Optional.of(state.fault().orElse("No frame has come yet."));
        }
        return pipeline.listeners().stream()
                .flatMap(listener -> listener.failure().stream())
                .findFirst();
    }

    /** A frame counts once the listeners have it, so that a change that blocks one of them does not pass early. */
    @Override
    public OptionalLong progress() {
        return OptionalLong.of(Math.max(0, pipeline.state().frames().done() - pipeline.dispatcher.lag()));
    }

    @Override
    public Duration period() {
        return pipeline.state().setup().map(this::period).orElse(Duration.ZERO);
    }

    private Duration period(Setup setup) {
        double pace = PipelineKeys.PACE.get(pipeline.settings());
        double frameS = setup.layout().frameSamples() / setup.format().rateHz();
        boolean paced = setup.format().delivery() == Delivery.RECORDED && pace > 0;
        return Duration.ofMillis(Math.round(1e3 * Math.min(paced ? frameS / pace : frameS, 3600)));
    }

    List<StallVital> stalls() {
        List<StallVital> vitals = new ArrayList<>();
        for (boolean essential : new boolean[] {false, true}) {
            vitals.add(pipeline.stages.guard.vital(StageRegistry.FRONT_END, essential));
            vitals.add(pipeline.stages.guard.vital(StageRegistry.ESTIMATOR, essential));
            vitals.add(pipeline.tracking.trackerGuard.vital(Tracking.TRACKER, essential));
        }
        vitals.add(new StallVital("stages", true, () -> pipeline.status.lastingBug(stageTimeout())));
        vitals.add(new StallVital("input", false, this::silentInput));
        vitals.add(new StallVital(
                "input", true, () -> pipeline.sources.stuck(sourceTimeout().plus(stageTimeout()))));
        vitals.add(new StallVital("listeners", false, () -> blocked(name -> true)));
        vitals.add(new StallVital("listener " + Dispatcher.MQTT, true, () -> blocked(Dispatcher.MQTT::equals)));
        return vitals;
    }

    private Optional<String> silentInput() {
        return pipeline.state().fault().filter(SourceRegistry.silence(sourceTimeout())::equals);
    }

    private Optional<String> blocked(Predicate<String> named) {
        return pipeline.dispatcher.states().stream()
                .filter(listener -> listener.blocked() && named.test(listener.name()))
                .map(listener -> StallVital.blocked(listener.name()))
                .findFirst();
    }

    private Duration stageTimeout() {
        return PipelineKeys.STAGE_TIMEOUT.get(pipeline.settings());
    }

    private Duration sourceTimeout() {
        return SharedKeys.STALL_TIMEOUT.get(pipeline.settings());
    }
}
