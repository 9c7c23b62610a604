package pelorus.acquisition.live;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.time.Duration;
import java.util.Optional;
import pelorus.acquisition.audio.WavHeader;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.pcm.PcmReader;
import pelorus.acquisition.stream.Blocking;
import pelorus.acquisition.stream.SourceBase;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.Delivery;
import pelorus.api.source.SampleSource;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.Failures;
import pelorus.support.settings.Parsers;

/** Interleaved samples from a program or a socket: raw, or behind a WAV header. */
final class FeedSource extends SourceBase {
    private final Feed feed;
    private final PcmReader reader;
    private long samplesLeft;
    private long lostSamples;

    private FeedSource(Feed feed, InputStream in, PcmFormat pcm, long samplesLeft) {
        super(pcm.stream(Delivery.LIVE));
        this.feed = feed;
        this.samplesLeft = samplesLeft;
        reader = new PcmReader(in, pcm, PcmReader.BUFFER_BYTES);
    }

    /** Returns once bytes have come, so an input that is open is one that works. */
    static SampleSource open(Feed feed, Settings settings) throws IOException {
        Duration limit = SharedKeys.STALL_TIMEOUT.get(settings);
        // Bad settings are refused at once, also while the input is away.
        Optional<PcmFormat> raw = SourceKeys.RAW.find(settings).map(type -> PcmFormat.raw(settings));
        String late = feed.name() + " sent no samples within " + Parsers.plain(limit.toMillis() / 1e3)
                + " s. Check that it works, or raise source.timeout.";
        return Blocking.open(() -> begin(feed, raw), feed, limit, () -> late);
    }

    private static FeedSource begin(Feed feed, Optional<PcmFormat> raw) throws IOException {
        PushbackInputStream in = new PushbackInputStream(feed.connect(), WavHeader.MAGIC_BYTES);
        byte[] head;
        try {
            head = in.readNBytes(WavHeader.MAGIC_BYTES);
        } catch (IOException e) {
            throw lost(feed, e);
        }
        if (head.length < WavHeader.MAGIC_BYTES) {
            feed.checkEnd();
            throw new IOException(feed.name() + " ended before it sent any samples.");
        }
        in.unread(head);
        if (!WavHeader.begins(head)) {
            PcmFormat format =
                    raw.orElseThrow(() -> new BadInputException(feed.name() + " sends no WAV header. Say what"
                            + " its samples are with source.raw, source.raw.channels and source.rate."));
            return new FeedSource(feed, in, format, WavHeader.TO_THE_END);
        }
        try {
            WavHeader header = new WavHeader(in, feed.name());
            return new FeedSource(feed, in, header.format(), header.promisedSamples());
        } catch (BadInputException e) {
            throw new IOException(e.getMessage(), e); // the next connection may bring a whole header
        }
    }

    static IOException lost(Feed feed, IOException cause) {
        return new IOException(feed.name() + " was lost: " + Failures.reason(cause) + ".", cause);
    }

    @Override
    public int read(float[] into, int firstSample, int maxSamples) throws IOException {
        if (samplesLeft == 0) {
            return END;
        }
        int samples;
        try {
            samples = reader.read(into, firstSample, (int) Math.min(maxSamples, samplesLeft));
        } catch (IOException e) {
            throw lost(feed, e);
        }
        if (samples == END) {
            feed.checkEnd();
            return END;
        }
        samplesLeft -= samples;
        lostSamples = (long) Math.ceil(feed.takeLostS() * format.rateHz());
        return samples;
    }

    @Override
    public long samplesLostBeforeLastRead() {
        return lostSamples;
    }

    @Override
    public void close() {
        feed.close();
    }
}
