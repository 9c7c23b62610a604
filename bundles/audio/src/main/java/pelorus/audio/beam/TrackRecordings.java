package pelorus.audio.beam;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Records each track from just before it began. A track is known only some frames after its source, so the beams stay
 * behind the input: then the other recordings already have a null on a newcomer's first sound. For one thread.
 */
public final class TrackRecordings implements Closeable {
    /** A recording starts this long before its source was first heard, so that a quiet onset is in it. */
    private static final double LEAD_IN_S = 1;

    /** Most tracks begin within this time and these frames of their source's first sound. */
    private static final double CONFIRMATION_S = 1.5;

    private static final int CONFIRMATION_FRAMES = 3;

    /** Opens the recordings. */
    @FunctionalInterface
    public interface Sinks {
        /** Empty if this track is not to be recorded. */
        Optional<SignalSink> open(Aim track, double startS) throws IOException;
    }

    private record Recording(Beam beam, SignalSink sink, long lastEndSample) {}

    private final Separator separator;
    private final Sinks sinks;
    private final long maxSamples;
    private final Map<Long, Recording> open = new TreeMap<>();
    private List<Long> living = List.of();

    /** A recording ends with its track, or after {@code maxS}. */
    public TrackRecordings(Separator separator, Sinks sinks, double maxS) {
        this.separator = separator;
        this.sinks = sinks;
        maxSamples = Math.round(Math.min(maxS * separator.rateHz, 1e18));
    }

    /** How many samples a ring should hold for frames of this length. */
    public static double ringSamples(double rateHz, double frameSamples) {
        return (LEAD_IN_S + CONFIRMATION_S) * rateHz + (CONFIRMATION_FRAMES + 1) * frameSamples;
    }

    /** Takes the frame that the separator was given last, which lies between these samples. */
    public void follow(long firstSample, long endSample, List<Aim> aims) throws IOException {
        List<Long> earlier = living;
        living = aims.stream().map(Aim::track).toList();
        for (Aim aim : aims) {
            if (!earlier.contains(aim.track())) {
                long start =
                        separator.reachBack(aim, endSample - Math.round((aim.ageS() + LEAD_IN_S) * separator.rateHz));
                sinks.open(aim, separator.offsetS(start))
                        .ifPresent(sink -> open.put(
                                aim.track(),
                                new Recording(separator.beam(aim.track(), start), sink, start + maxSamples)));
            }
        }
        double waitSamples =
                Math.max(CONFIRMATION_S * separator.rateHz, CONFIRMATION_FRAMES * (double) (endSample - firstSample));
        long settled = endSample - (long) Math.min(waitSamples, separator.ring.capacity() / 2.0);
        for (long track : List.copyOf(open.keySet())) {
            Recording recording = Objects.requireNonNull(open.get(track));
            if (!living.contains(track)
                    || recording.lastEndSample() <= settled
                    || recording.beam().isOverrun()) {
                end(track, firstSample);
            }
        }
        // The beams take each segment in turn, so that it is transformed once.
        int hop = separator.stft.length / 2;
        for (long before = settled - (endSample - firstSample) / hop * hop; before <= settled; before += hop) {
            for (Recording recording : open.values()) {
                recording.beam().advance(before, recording.sink());
            }
        }
    }

    /** Ends every recording, with all the samples that the ring holds. */
    @Override
    public void close() throws IOException {
        for (long track : List.copyOf(open.keySet())) {
            end(track, separator.ring.end());
        }
    }

    private void end(long track, long endSample) throws IOException {
        Recording recording = Objects.requireNonNull(open.remove(track));
        try (SignalSink sink = recording.sink()) {
            if (!recording.beam().isOverrun()) {
                recording.beam().finish(Math.min(endSample, recording.lastEndSample()), sink);
            }
        }
    }
}
