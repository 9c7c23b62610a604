package pelorus.mqtt;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import pelorus.api.report.GatewayState;
import pelorus.api.report.Setup;
import pelorus.api.spectra.ChannelHealth;
import pelorus.host.BundleInfo;
import pelorus.mqtt.outbox.OutboxState;

/**
 * All that the gateway says of itself, at one moment.
 *
 * @param pipeline empty while that bundle is away
 * @param warnings of the outbox and the connection
 */
record Condition(
        String gateway,
        String run,
        Optional<GatewayState> pipeline,
        List<BundleInfo> bundles,
        OutboxState outbox,
        List<String> warnings) {

    Optional<String> fault() {
        return pipeline.isPresent() ? pipeline.get().fault() : Optional.of("The pipeline is not running.");
    }

    Optional<Setup> setup() {
        return pipeline.flatMap(GatewayState::setup);
    }

    List<ChannelHealth> channels() {
        return pipeline.map(GatewayState::channels).orElse(List.of());
    }

    /** False for a moment at the start and in a swap, when the pipeline has nothing to tell yet. */
    boolean isSettled() {
        return pipeline.filter(
                        state -> state.setup().isPresent() || state.fault().isPresent())
                .isPresent();
    }

    /** One short sentence for each channel that is not well. */
    List<String> channelTroubles() {
        return channels().stream()
                .filter(channel -> channel.state() != ChannelHealth.State.OK)
                .map(channel -> "Channel " + channel.channel() + " is " + word(channel.state()) + ".")
                .toList();
    }

    static String word(ChannelHealth.State state) {
        return state.name().toLowerCase(Locale.ROOT);
    }
}
