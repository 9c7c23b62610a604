package pelorus.acquisition.live;

import java.io.IOException;
import java.time.Duration;
import org.osgi.service.component.annotations.Component;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.stream.Blocking;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.settings.Parsers;

/** {@code source.type = heimdall}: the data server of a KrakenSDR. */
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
        long maxFrameBytes = maxFrameBytes(settings);
        String cure = "Check that Heimdall runs, with out_data_iface_type = eth in daq_chain_config.ini.";
        TcpFeed connection = TcpFeed.of(settings, DATA_PORT, cure);
        HeimdallFrames frames = new HeimdallFrames(connection);
        HeimdallTuning tuning = new HeimdallTuning(settings, connection);
        Blocking.Opening<HeimdallSource> opening = () -> {
            frames.connect();
            tuning.tune(frames);
            return new HeimdallSource(frames, maxFrameBytes, SourceKeys.GAIN.isSet(settings));
        };
        return Blocking.open(opening, frames, limit, () -> late(frames, tuning, limit));
    }

    /** A frame comes all at once, so by default half is left for the queue. A limit that the user chose is taken as meant. */
    private static long maxFrameBytes(Settings settings) {
        long limitBytes = SharedKeys.MEMORY_LIMIT.get(settings);
        return SharedKeys.MEMORY_LIMIT.isSet(settings) ? limitBytes : limitBytes / 2;
    }

    private static String late(HeimdallFrames frames, HeimdallTuning tuning, Duration limit) {
        String within = " within " + Parsers.plain(limit.toMillis() / 1e3) + " s. ";
        HeimdallHeader last = frames.header();
        if (last.carrierHz() == 0) {
            return frames.name() + " sent no frame" + within + "Heimdall serves one client at a time: stop any other.";
        } else if (!tuning.hasCarrier(last) || (last.usable() && !tuning.hasGain(last))) {
            return frames.name() + " did not take source.frequency and source.gain" + within
                    + "If that lasts, check Heimdall's log.";
        }
        return frames.name() + " sent only calibration or unsynchronised frames" + within
                + "That is usual after a start or a retune. If it lasts, check the receiver's power supply and Heimdall's log.";
    }
}
