package pelorus.acquisition.live;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import pelorus.acquisition.stream.SourceBase;
import pelorus.api.BadInputException;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.support.io.Sizes;

/** A KrakenSDR's samples. Channels arrive one after another, so a whole frame is held to interleave them. */
final class HeimdallSource extends SourceBase {
    /** A larger step of the frame counter is a restart of the firmware, not a gap. */
    private static final int MAX_MISSED_FRAMES = 10_000;

    /** The firmware's usual block. A calibration frame stands for one, and a data frame mostly for several. */
    private static final int BLOCK_SAMPLES = 1 << 18;

    private final HeimdallFrames frames;
    private final float[][] channels;
    private final int frameSamples;
    private final boolean gainIsChosen;
    private HeimdallHeader header;
    private boolean payloadWaits = true;
    private int nextSample;
    private int lastReadSample;
    private long lostSamples;

    /** {@code frames} stands before the payload of a usable frame. */
    HeimdallSource(HeimdallFrames frames, long maxFrameBytes, boolean gainIsChosen) {
        super(formatOf(frames.header()));
        this.gainIsChosen = gainIsChosen;
        this.frames = frames;
        header = frames.header();
        requireRoom(header.payloadBytes(), maxFrameBytes);
        frameSamples = header.samples();
        channels = new float[header.channels()][2 * frameSamples];
    }

    private static StreamFormat formatOf(HeimdallHeader header) {
        return new StreamFormat(
                header.channels(),
                (double) header.rateHz(),
                true,
                Delivery.LIVE,
                OptionalLong.empty(),
                OptionalDouble.of((double) header.carrierHz()),
                List.of(),
                header.payloadBytes());
    }

    private static void requireRoom(long frameBytes, long maxFrameBytes) {
        String need = "Heimdall's frames hold " + Sizes.describe(frameBytes) + " each, but ";
        long enoughMb = (frameBytes >> 19) + 16;
        if (frameBytes > maxFrameBytes) {
            throw new BadInputException(need + "memory.limit leaves " + Sizes.describe(maxFrameBytes)
                    + " for one. Set memory.limit=" + enoughMb
                    + "MB, as config/profiles/krakensdr.properties does, or lower cpi_size in its firmware.");
        }
        long heapBytes = Runtime.getRuntime().maxMemory();
        if (frameBytes > heapBytes / 2) {
            throw new BadInputException(need + "Java's heap is " + Sizes.describe(heapBytes) + ". Set JAVA_OPTS=-Xmx"
                    + 2 * enoughMb + "m, or lower cpi_size in its firmware.");
        }
    }

    @Override
    public int read(float[] into, int firstSample, int maxSamples) throws IOException {
        lostSamples = 0;
        if (nextSample == frameSamples && !nextFrame()) {
            return END;
        }
        if (payloadWaits) {
            frames.readPayload(channels);
            payloadWaits = false;
        }
        if (!gainIsChosen && header.gain() == 0) {
            warn("the receiver runs at its lowest gain, 0 dB, and misses weak signals; set source.gain");
        }
        int samples = Math.min(maxSamples, frameSamples - nextSample);
        int at = firstSample * format.floatsPerSample();
        for (int i = 2 * nextSample; i < 2 * (nextSample + samples); i += 2) {
            for (float[] channel : channels) {
                into[at++] = channel[i];
                into[at++] = channel[i + 1];
            }
        }
        lastReadSample = nextSample;
        nextSample += samples;
        for (int channel = 0; channel < channels.length; channel++) {
            if ((header.overdriven() >>> channel & 1) != 0) {
                warn("channel " + channel + " is clipped in the receiver; lower its gain");
            }
        }
        return samples;
    }

    private boolean nextFrame() throws IOException {
        HeimdallHeader last = header;
        int passedOver = -1;
        do {
            if (!frames.next()) {
                return false;
            }
            header = frames.header();
            passedOver++;
        } while (!header.usable());
        if (header.channels() != channels.length
                || header.samples() != frameSamples
                || header.rateHz() != (long) format.rateHz()
                || header.carrierHz() != (long) format.carrierHz().orElseThrow()) {
            throw new IOException(frames.name() + " was retuned: it now sends " + header.channels() + " channels at "
                    + header.rateHz() + " Hz around " + header.carrierHz() + " Hz.");
        }
        int missed = header.index() - last.index() - 1;
        lostSamples = gapSamples(Math.max(passedOver, missed < MAX_MISSED_FRAMES ? missed : 0), last.endMs());
        nextSample = 0;
        payloadWaits = true;
        return true;
    }

    /** The counter shows a gap, and the time stamps its length, unless the receiver's clock was set meanwhile. */
    private long gapSamples(int missedFrames, long lastEndMs) {
        long stamped = Math.round((double) (header.endMs() - lastEndMs) / 1e3 * format.rateHz()) - frameSamples;
        long longest = 2L * missedFrames * Math.max(frameSamples, BLOCK_SAMPLES);
        return stamped > 0 && stamped <= longest ? stamped : (long) missedFrames * frameSamples;
    }

    @Override
    public long samplesLostBeforeLastRead() {
        return lostSamples;
    }

    @Override
    public Optional<Instant> timeOfLastRead() {
        long beforeEndNanos = Math.round((frameSamples - lastReadSample) * 1e9 / format.rateHz());
        return header.endMs() == 0
                ? Optional.empty()
                : Optional.of(Instant.ofEpochSecond(
                        header.endMs() / 1000, header.endMs() % 1000 * 1_000_000 - beforeEndNanos));
    }

    @Override
    public void close() {
        frames.close();
    }
}
