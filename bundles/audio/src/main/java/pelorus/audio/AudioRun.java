package pelorus.audio;

import java.io.IOException;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.audio.SampleFrame;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.Setup;
import pelorus.api.report.TrackEvent;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Layout;
import pelorus.audio.beam.Aim;
import pelorus.audio.beam.SampleRing;
import pelorus.audio.beam.Separator;
import pelorus.audio.beam.SignalSink;
import pelorus.audio.beam.TrackRecordings;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.Sizes;
import pelorus.support.settings.Interval;

/** The work on one unbroken stream of samples, with one set of settings. It all happens on the audio thread. */
final class AudioRun {
    /** A frame whose samples are in the ring. */
    record Frame(long firstSample, long endSample, FrameStamp stamp, BitSet sensors, List<TrackEvent> tracks) {}

    final Setup setup;
    final SampleRing ring;

    /** Any thread may add one. */
    final List<LiveStream> streams = new CopyOnWriteArrayList<>();

    private final Separator separator;
    private final ClipFiles clips;
    private final double clipS;
    private final Optional<TrackRecordings> recordings;
    private FrameStamp stamp;

    /** Refuses to pass {@code memory.limit}. Where that is tight the ring is shorter, and with it the lead-in. */
    AudioRun(SampleFrame first, Settings settings, ClipFiles clips) {
        this.clips = clips;
        clipS = AudioKeys.CLIP_LENGTH.get(settings).toNanos() / 1e9;
        setup = first.setup();
        stamp = first.stamp();
        StreamFormat format = setup.format();
        Optional<Interval> bandHz = SharedKeys.BAND.find(settings);
        long sampleBytes = (long) Float.BYTES * format.floatsPerSample();
        long workspaceBytes = Separator.memoryBytes(format, setup.layout(), bandHz);
        long spareBytes = SharedKeys.MEMORY_LIMIT.get(settings) - setup.memoryBytes() - workspaceBytes;
        long leastBytes = 2 * sampleBytes * first.sampleCount() + workspaceBytes;
        if (spareBytes < leastBytes) {
            throw new BadInputException("Clips, live audio and captures need more memory. Raise memory.limit by "
                    + Sizes.describe(4 * (leastBytes - spareBytes)) + ".");
        }
        double wantedBytes = Math.max(
                (double) leastBytes, sampleBytes * TrackRecordings.ringSamples(format.rateHz(), first.sampleCount()));
        ring = SampleRing.inMemory(format, (int)
                (Math.min(wantedBytes, (double) Math.min(spareBytes, 1L << 32)) / sampleBytes));
        separator = new Separator(format, setup.layout(), bandHz, first.corrections(), ring);
        recordings = SharedKeys.CLIPS.get(settings)
                ? Optional.of(new TrackRecordings(separator, this::openClip, clipS))
                : Optional.empty();
    }

    /** Live audio goes first, since somebody is waiting for it. */
    void follow(Frame frame) throws IOException {
        stamp = frame.stamp();
        List<Aim> aims = frame.tracks().stream().map(Aim::of).toList();
        separator.add(frame.firstSample(), stamp, frame.sensors(), aims);
        for (LiveStream stream : List.copyOf(streams)) {
            if (!stream.follow(separator, frame.firstSample(), frame.endSample(), frame.tracks())) {
                streams.remove(stream);
            }
        }
        if (recordings.isPresent()) {
            recordings.get().follow(frame.firstSample(), frame.endSample(), aims);
        }
        clips.forgetAllBut(aims);
    }

    void end() throws IOException {
        streams.forEach(LiveStream::close);
        if (recordings.isPresent()) {
            recordings.get().close();
        }
    }

    private Optional<SignalSink> openClip(Aim track, double startS) {
        Optional<Instant> time = stamp.time().map(now -> now.plusNanos(Math.round(1e9 * (startS - stamp.offsetS()))));
        StreamFormat format = Separator.formatOfBeams(setup.format(), carrierHz(setup.layout()));
        return clips.open(track.track(), stamp.run(), time, format, clipS);
    }

    static OptionalDouble carrierHz(Layout layout) {
        return layout.wideband()
                ? OptionalDouble.empty()
                : OptionalDouble.of(layout.bandsHz().get(0));
    }
}
