package pelorus.audio.beam;

import java.io.IOException;
import java.util.stream.Stream;

/** One track's signal, from some sample on. Each beam goes through the ring at its own pace, and allocates nothing. */
public final class Beam {
    private final Separator separator;
    private final long firstSample;
    private final int hop;
    private final float[] tail;
    private final DiagonalLoading[] loadings;
    private BeamTargets targets;
    private long track;

    /** Of the next segment, which completes the half before it. */
    private long centre;

    Beam(Separator separator, long track, long firstSample, BeamTargets targets) {
        this.separator = separator;
        this.track = track;
        this.firstSample = firstSample;
        this.targets = targets;
        hop = separator.stft.length / 2;
        centre = firstSample / hop * hop; // so that all beams have the same segments
        tail = separator.stft.newTail();
        loadings = Stream.generate(DiagonalLoading::new)
                .limit(separator.passedBins())
                .toArray(DiagonalLoading[]::new);
    }

    /** Fades over to another track. While that one does not live, the signal is silence. */
    public void turnTo(long other) {
        track = other;
    }

    /** Delivers all that the samples before this one decide. That ends less than a segment earlier. */
    public void advance(long beforeSample, SignalSink sink) throws IOException {
        while (centre + hop <= beforeSample) {
            step(hop, sink);
        }
    }

    /** Delivers all up to this sample, which is then its end. */
    void finish(long endSample, SignalSink sink) throws IOException {
        while (centre - hop < endSample) {
            step((int) Math.min(hop, endSample - centre + hop), sink);
        }
    }

    /** Whether samples that it still needs have been overwritten. */
    public boolean isOverrun() {
        return Math.max(centre, firstSample) < separator.ring.start();
    }

    private void step(int samples, SignalSink sink) throws IOException {
        targets = targets.at(centre);
        float[] values = separator.form(centre, targets, track, loadings);
        separator.stft.restore(values, tail);
        int early = (int) Math.max(0, firstSample - centre + hop);
        if (early < samples) {
            int floatsPerValue = tail.length / hop;
            System.arraycopy(values, early * floatsPerValue, values, 0, (samples - early) * floatsPerValue);
            sink.write(values, samples - early);
        }
        centre += hop;
    }
}
