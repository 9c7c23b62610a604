package pelorus.mqtt;

import java.util.List;
import java.util.Optional;
import pelorus.api.report.GatewayState;
import pelorus.api.report.Setup;
import pelorus.host.BundleInfo;
import pelorus.mqtt.outbox.OutboxState;
import pelorus.protocol.health.GatewayHealth;

/**
 * All that the gateway says of itself, at one moment.
 *
 * @param warnings of the outbox, the connection and the listeners
 */
record StatusSnapshot(
        String gateway,
        String run,
        GatewayHealth health,
        List<BundleInfo> bundles,
        OutboxState outbox,
        List<String> warnings,
        List<String> recording) {

    Optional<Setup> setup() {
        return health.pipeline().flatMap(GatewayState::setup);
    }
}
