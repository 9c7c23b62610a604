package pelorus.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import pelorus.api.Settings;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.protocol.health.GatewayHealth;
import pelorus.protocol.health.StallVital;
import pelorus.protocol.keys.SharedKeys;

/** The vitals by which the launcher learns that a part of the pipeline has stalled, and whether it must step in. */
final class PipelineStalls {
    private PipelineStalls() {}

    static List<StallVital> of(Pipeline pipeline, PipelineRun.Parts parts, Supplier<Settings> settings) {
        List<StallVital> vitals = new ArrayList<>();
        for (boolean essential : new boolean[] {false, true}) {
            vitals.add(stage(StageRegistry.FRONT_END, parts.stages().guard, essential));
            vitals.add(stage(StageRegistry.ESTIMATOR, parts.stages().guard, essential));
            vitals.add(stage(TrackerSlot.NAME, parts.tracker().guard, essential));
        }
        vitals.add(new StallVital(
                "stages", true, () -> parts.status().lastingBug(PipelineKeys.STAGE_TIMEOUT.get(settings.get()))));
        vitals.add(new StallVital("input", false, () -> {
            String silence = SourceRegistry.silence(SharedKeys.STALL_TIMEOUT.get(settings.get()));
            return pipeline.state().fault().filter(silence::equals);
        }));
        vitals.add(new StallVital("input", true, () -> {
            Duration limit =
                    SharedKeys.STALL_TIMEOUT.get(settings.get()).plus(PipelineKeys.STAGE_TIMEOUT.get(settings.get()));
            return Optional.of("The input has stalled, and cannot be closed.")
                    .filter(stuck -> parts.sources().isStuck(limit));
        }));
        vitals.add(new StallVital("listeners", false, () -> blocked(pipeline, name -> true)));
        vitals.add(
                new StallVital("listener " + Dispatcher.MQTT, true, () -> blocked(pipeline, Dispatcher.MQTT::equals)));
        return vitals;
    }

    private static StallVital stage(String part, StageGuard guard, boolean essential) {
        return new StallVital(
                part,
                essential,
                () -> guard.stall()
                        .filter(stall -> stall.part().equals(part) && (stall.hopeless() || !essential))
                        .map(StageGuard.Stall::sentence));
    }

    private static Optional<String> blocked(Pipeline pipeline, Predicate<String> named) {
        return pipeline.listeners().stream()
                .filter(listener -> listener.blocked() && named.test(listener.name()))
                .map(GatewayHealth::blockage)
                .findFirst();
    }
}
