package pelorus.api.report;

import java.util.List;
import java.util.Optional;
import pelorus.api.spectra.ChannelHealth;

/**
 * The pipeline at one moment.
 *
 * @param setup empty until the input has been opened
 * @param fault why no frames are coming, if that is so
 * @param channels as of the last frame; empty while there is a fault
 * @param load the share of real time that computing takes, smoothed; above 1 the gateway cannot keep up
 */
public record GatewayState(
        Optional<Setup> setup, Optional<String> fault, FrameCounts frames, List<ChannelHealth> channels, double load) {

    public GatewayState {
        channels = List.copyOf(channels);
    }
}
