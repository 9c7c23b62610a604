package pelorus.mqtt;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameCounts;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.GatewayState;
import pelorus.api.report.Setup;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.ChannelHealth;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Sector;

/** What a pipeline with two microphones might report. */
final class Frames {
    private static final Setup SETUP = new Setup(
            "file",
            new StreamFormat(2, 16_000, false, Delivery.values()[0]),
            new Layout(true, List.of(0, 1), List.of(0.0, 0.05), List.of(300.0, 7000.0), 343, Sector.ALL, 4000, 512, 8),
            "auto",
            "plain",
            1 << 20);

    private Frames() {}

    /** A quarter of a second; the wider a source's angle, the stronger it is. */
    static Detection detection(long seq, double... anglesDeg) {
        List<Bearing> sources = Arrays.stream(anglesDeg)
                .mapToObj(deg -> new Bearing(deg, 1, deg - 200, 10, 440, List.of()))
                .toList();
        Estimate estimate = new Estimate("auto", sources, List.of(), 1e-6, 0.5, !sources.isEmpty(), List.of());
        return new Detection(
                new FrameStamp("roof-1", "5f3a9c1e", seq, Optional.empty(), seq / 4.0, 0.25), estimate, List.of());
    }

    static GatewayState state(Optional<String> fault, ChannelHealth.State secondChannel) {
        List<ChannelHealth> channels =
                List.of(new ChannelHealth(0, ChannelHealth.State.OK, -30), new ChannelHealth(1, secondChannel, -31));
        return new GatewayState(Optional.of(SETUP), fault, new FrameCounts(12, 3, 1, 0), channels, 0.02);
    }
}
