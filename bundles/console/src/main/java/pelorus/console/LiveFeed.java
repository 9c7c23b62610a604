package pelorus.console;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.ReportListener;
import pelorus.api.report.TrackEvent;

/**
 * What the pipeline last reported. While no page is open it keeps only the last detection and the living tracks, and
 * asks for no spectrum. Its lock is held just to copy references, never while a client is served.
 */
final class LiveFeed implements ReportListener {
    /** A page counts as open for this long after it last asked. */
    static final Duration ATTENTION = Duration.ofSeconds(5);

    /** More rows than this would be thinner than the eye can use. It is the stream's time, as frames come in bursts. */
    private static final double ROW_PERIOD_S = 0.1;

    /** Enough to bridge a page's slowest requests; the page keeps the longer history itself. */
    static final int MAX_ROWS = 64;

    private static final int MAX_TRACKS = 256;

    private final LongSupplier nanoTime;
    private final Deque<WaterfallRow> rows = new ArrayDeque<>();
    private final NavigableMap<Long, TrackEvent> tracks = new TreeMap<>();
    private @Nullable Detection latest;
    private double trackTimeoutS = Double.POSITIVE_INFINITY;
    private long watchedAtNs;
    private OptionalLong frameAtNs = OptionalLong.empty();

    LiveFeed(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        watchedAtNs = nanoTime.getAsLong() - ATTENTION.toNanos();
    }

    /** A tracker that is removed sends no ends, so its tracks are dropped after this long without an event. */
    synchronized void forgetTracksAfter(double seconds) {
        trackTimeoutS = seconds;
    }

    /** The rows after this frame; asking for them is what counts as watching. */
    synchronized List<WaterfallRow> watch(long afterSeq) {
        watchedAtNs = nanoTime.getAsLong();
        return rows.stream().filter(row -> row.stamp().seq() > afterSeq).toList();
    }

    synchronized Optional<Detection> latest() {
        return Optional.ofNullable(latest);
    }

    /** Since the last frame came, if any has. */
    synchronized OptionalDouble frameAgeS() {
        return frameAtNs.stream()
                .mapToDouble(atNs -> (nanoTime.getAsLong() - atNs) / 1e9)
                .findAny();
    }

    synchronized List<TrackEvent> tracks() {
        if (latest != null) {
            FrameStamp now = latest.stamp();
            double oldestS = trackTimeoutS + now.durationS();
            tracks.values()
                    .removeIf(event -> Math.abs(now.offsetS() - event.stamp().offsetS()) > oldestS);
        }
        return List.copyOf(tracks.values());
    }

    @Override
    public String name() {
        return "console";
    }

    @Override
    public synchronized void onDetection(Detection detection) {
        latest = detection;
        frameAtNs = OptionalLong.of(nanoTime.getAsLong());
        if (!rows.isEmpty() && !watched()) {
            rows.clear();
        }
    }

    @Override
    public synchronized void onTrack(TrackEvent event) {
        if (event.kind() == TrackEvent.Kind.END) {
            tracks.remove(event.track());
        } else {
            tracks.put(event.track(), event);
        }
        if (tracks.size() > MAX_TRACKS) {
            tracks.pollFirstEntry();
        }
    }

    @Override
    public synchronized void onSilence() {
        latest = null;
        tracks.clear();
    }

    @Override
    public synchronized boolean wantsSpectrum() {
        if (latest == null || rows.isEmpty()) {
            return watched();
        }
        // Asked before a frame is computed, and so about the frame after the latest.
        double nextS = latest.stamp().offsetS() + latest.stamp().durationS();
        return watched() && Math.abs(nextS - rows.getLast().stamp().offsetS()) >= ROW_PERIOD_S;
    }

    /** The pipeline sends a frame's spectrum just after its detection. */
    @Override
    public synchronized void onSpectrum(AngularSpectrum spectrum) {
        if (latest == null) {
            return;
        }
        if (rows.size() == MAX_ROWS) {
            rows.remove();
        }
        rows.add(WaterfallRow.of(latest, spectrum));
    }

    private boolean watched() {
        return nanoTime.getAsLong() - watchedAtNs < ATTENTION.toNanos();
    }
}
