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

/** {@code source.type = heimdall}: the data server of a KrakenSDR. */
@Component
public final class HeimdallSourceFactory implements SourceFactory {
    private static final int DATA_PORT = 5000;
    /** With no client, Heimdall keeps the frames in its two buffers and drops the newer ones. */
    private static final int STALE_FRAMES = 2;

    @Override
    public String type() {
        return "heimdall";
    }

    /** Waits for a usable frame, since only that tells the rate: calibration frames are not decimated. */
    @Override
    public SampleSource open(Settings settings, String bookmark) throws IOException {
        Duration limit = SharedKeys.STALL_TIMEOUT.get(settings);
        long maxFrameBytes = maxFrameBytes(settings);
        TcpFeed connection = new TcpFeed(
                settings,
                DATA_PORT,
                "Check that Heimdall runs, with out_data_iface_type = eth in daq_chain_config.ini.");
        HeimdallFrames frames = new HeimdallFrames(connection);
        HeimdallTuning tuning = new HeimdallTuning(settings, connection);
        try {
            return Blocking.open(
                    () -> begin(frames, tuning, maxFrameBytes), frames, limit, () -> late(frames, tuning, limit));
        } catch (IOException | RuntimeException e) {
            frames.close();
            throw e;
        }
    }

    /** A frame comes all at once, so by default half is left for the queue. A limit that the user chose is taken as meant. */
    private static long maxFrameBytes(Settings settings) {
        long limitBytes = SharedKeys.MEMORY_LIMIT.get(settings);
        return SharedKeys.MEMORY_LIMIT.isSet(settings) ? limitBytes : limitBytes / 2;
    }

    /** It tunes only what differs, so that a new connection costs no calibration. */
    private static HeimdallSource begin(HeimdallFrames frames, HeimdallTuning tuning, long maxFrameBytes)
            throws IOException {
        frames.connect();
        HeimdallHeader frame = frames.header();
        for (int count = 0; count <= STALE_FRAMES; count++) {
            requireFrame(frames.next(), frames);
        }
        if (!tuning.hasCarrier(frame)) {
            frames.skipPayload();
            tuning.sendCarrier();
        }
        while (!frame.isUsable() || !tuning.hasCarrier(frame)) {
            requireFrame(frames.nextUsable(), frames);
        }
        if (!tuning.hasGain(frame)) {
            frames.skipPayload();
            tuning.sendGain(frame.channels());
        }
        while (!tuning.hasGain(frame)) {
            requireFrame(frames.nextUsable(), frames);
        }
        return new HeimdallSource(frames, maxFrameBytes, tuning.setsGain());
    }

    private static void requireFrame(boolean came, HeimdallFrames frames) throws IOException {
        if (!came) {
            throw new IOException(frames.name() + " hung up before it sent a usable frame.");
        }
    }

    private static String late(HeimdallFrames frames, HeimdallTuning tuning, Duration limit) {
        String within = " within " + Parsers.plain(limit.toMillis() / 1e3) + " s. ";
        HeimdallHeader last = frames.header();
        if (last.carrierHz() == 0) {
            return frames.name() + " sent no frame" + within + "Heimdall serves one client at a time: stop any other.";
        } else if (!tuning.hasCarrier(last) || (last.isUsable() && !tuning.hasGain(last))) {
            return frames.name() + " did not take source.frequency and source.gain" + within
                    + "If that lasts, check Heimdall's log.";
        }
        return frames.name() + " sent only calibration or unsynchronised frames" + within
                + "That is usual after a start or a retune. If it lasts, check the receiver's power supply and Heimdall's log.";
    }
}
