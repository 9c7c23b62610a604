package pelorus.console;

import java.util.List;
import java.util.Optional;
import pelorus.api.Settings;
import pelorus.api.report.Detection;
import pelorus.api.report.TrackEvent;
import pelorus.host.BundleInfo;
import pelorus.protocol.health.GatewayHealth;

/**
 * The gateway at one moment.
 *
 * @param detection the last one, unless the input has been lost since
 */
record ConsoleSnapshot(
        String gateway,
        String run,
        GatewayHealth health,
        List<BundleInfo> bundles,
        Optional<Detection> detection,
        List<TrackEvent> tracks,
        Settings settings) {}
