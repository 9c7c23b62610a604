package pelorus.console;

import java.util.List;
import java.util.Optional;
import pelorus.api.link.LinkState;
import pelorus.api.report.Detection;
import pelorus.api.report.GatewayState;
import pelorus.api.report.TrackEvent;
import pelorus.api.spectra.ChannelHealth;
import pelorus.host.BundleInfo;

/**
 * The gateway at one moment. The pipeline and the link are empty while their bundles are away.
 *
 * @param detection the last one, unless the input has been lost since
 */
record Snapshot(
        String gateway,
        String run,
        Optional<GatewayState> pipeline,
        Optional<LinkState> link,
        List<BundleInfo> bundles,
        Optional<Detection> detection,
        List<TrackEvent> tracks) {
    List<ChannelHealth> channels() {
        return pipeline.map(GatewayState::channels).orElse(List.of());
    }

    /** Why no frames are coming, if that is so. */
    Optional<String> fault() {
        if (pipeline.isEmpty()) {
            return Optional.of("the pipeline is not running");
        }
        boolean started = pipeline.get().frames().done() > 0;
        return pipeline.get().fault().or(() -> started ? Optional.empty() : Optional.of("no frame has come yet"));
    }
}
