package pelorus.acquisition.live;

import java.io.IOException;
import java.time.Duration;
import org.osgi.service.component.annotations.Component;
import pelorus.acquisition.stream.Blocking;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.settings.Parsers;

/** {@code source.type = heimdall}: the data server of a KrakenSDR. Its control port is left alone. */
@Component
public final class HeimdallSourceFactory implements SourceFactory {
    private static final int DATA_PORT = 5000;

    @Override
    public String type() {
        return "heimdall";
    }

    /** Waits for a usable frame, since only that tells the rate: calibration frames are not decimated. */
    @Override
    public SampleSource open(Settings settings, String bookmark) throws IOException {
        Duration limit = SharedKeys.STALL_TIMEOUT.get(settings);
        long memoryLimitBytes = SharedKeys.MEMORY_LIMIT.get(settings);
        TcpFeed connection = new TcpFeed(
                settings,
                DATA_PORT,
                "Check that Heimdall runs, with out_data_iface_type = eth in daq_chain_config.ini.");
        HeimdallFrames frames = new HeimdallFrames(connection);
        try {
            return Blocking.open(() -> begin(frames, memoryLimitBytes), connection, limit, () -> late(frames, limit));
        } catch (IOException | RuntimeException e) {
            connection.close();
            throw e;
        }
    }

    private static HeimdallSource begin(HeimdallFrames frames, long memoryLimitBytes) throws IOException {
        frames.connect();
        if (!frames.advance()) {
            throw new IOException(frames.connection().name() + " hung up before it sent a usable frame.");
        }
        return new HeimdallSource(frames, memoryLimitBytes);
    }

    private static String late(HeimdallFrames frames, Duration limit) {
        String within = " within " + Parsers.plain(limit.toMillis() / 1e3) + " s. ";
        return frames.connection().name()
                + (frames.passedOver() == 0
                        ? " sent no frame" + within + "Heimdall serves one client at a time: stop any other."
                        : " sent only calibration or unsynchronised frames" + within
                                + "If that lasts, check the receiver's power supply and Heimdall's log.");
    }
}
