package pelorus.protocol.health;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pelorus.api.health.ListenerQueues;
import pelorus.api.health.ListenerState;
import pelorus.api.link.Link;
import pelorus.api.link.LinkState;
import pelorus.api.report.Gateway;
import pelorus.api.report.GatewayState;
import pelorus.api.spectra.ChannelHealth;

/**
 * How a gateway is at one moment. The status, the console and {@code /healthz} all read it from here.
 *
 * @param pipeline empty while that bundle is away
 * @param link empty while the MQTT bundle is away
 * @param launcher empty on the launcher of release 1
 */
public record GatewayHealth(
        Optional<GatewayState> pipeline,
        List<ListenerState> listeners,
        Optional<LinkState> link,
        Optional<HostReport> launcher) {
    /** Only a gateway that measures nothing is failing: a restart would not bring back a broker or a microphone. */
    public enum Level {
        OK,
        DEGRADED,
        FAILING
    }

    public static GatewayHealth of(@Nullable Gateway gateway, @Nullable Link link, Optional<HostReport> launcher) {
        return new GatewayHealth(
                Optional.ofNullable(gateway).map(Gateway::state),
                gateway instanceof ListenerQueues queues ? queues.listeners() : List.of(),
                Optional.ofNullable(link).map(Link::state),
                launcher);
    }

    /** How messages write a level, or a channel's state. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    public Level level() {
        if (fault().isPresent()) {
            return Level.FAILING;
        }
        return problems().isEmpty() ? Level.OK : Level.DEGRADED;
    }

    /** Why no frames are coming, if that is so. */
    public Optional<String> fault() {
        if (pipeline.isEmpty()) {
            return Optional.of("The pipeline is not running.");
        }
        return isStarting()
                ? Optional.of("No frame has come yet.")
                : pipeline.get().fault();
    }

    /** Whether the pipeline has nothing to tell yet, as at the start and in a swap. */
    public boolean isStarting() {
        return pipeline.filter(
                        state -> state.frames().done() > 0 || state.fault().isPresent())
                .isEmpty();
    }

    public List<ChannelHealth> channels() {
        return pipeline.map(GatewayState::channels).orElse(List.of());
    }

    /** All that is wrong, in short sentences, with the fault first. */
    public List<String> problems() {
        List<String> problems = new ArrayList<>(fault().stream().toList());
        link.map(GatewayHealth::linkProblem)
                .orElse(Optional.of("The MQTT bundle is not running."))
                .ifPresent(problems::add);
        problems.addAll(partProblems());
        for (ChannelHealth channel : channels()) {
            if (!channel.isOk()) {
                problems.add("Channel " + channel.channel() + " is " + channel.word() + ".");
            }
        }
        if (pipeline.filter(state -> state.load() > 1).isPresent()) {
            problems.add("Computing takes longer than real time.");
        }
        return problems.stream().distinct().toList();
    }

    /** The parts that have stalled or fail, apart from the fault, and what the launcher has done about such things. */
    public List<String> partProblems() {
        return Stream.of(
                        stalls().values().stream(),
                        listeners.stream().flatMap(listener -> listener.failure().stream()),
                        launcher.stream().flatMap(report -> report.warnings().stream()))
                .flatMap(sentences -> sentences)
                .filter(sentence -> !fault().equals(Optional.of(sentence)))
                .distinct()
                .toList();
    }

    /** A sentence for each part that has stalled, by the part's name. */
    public Map<String, String> stalls() {
        Map<String, String> stalls =
                new TreeMap<>(launcher.map(HostReport::stalls).orElse(Map.of()));
        listeners.stream().filter(ListenerState::blocked).forEach(listener -> {
            String sentence = StallVital.blocked(listener.name());
            stalls.values().remove(sentence);
            stalls.put("listener " + listener.name(), sentence);
        });
        return stalls;
    }

    private static Optional<String> linkProblem(LinkState link) {
        return link.connected()
                ? link.fault()
                : Optional.of("No connection to the broker"
                        + link.fault().map(fault -> ": " + fault).orElse("."));
    }
}
