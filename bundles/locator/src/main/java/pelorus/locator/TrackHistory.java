package pelorus.locator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pelorus.api.report.TrackEvent;
import pelorus.locator.match.Timbre;
import pelorus.locator.order.TimedEvent;

/** The last seconds of one track, and where they say that it is now. */
final class TrackHistory {
    static final double STALE_S = 3;

    private static final double WINDOW_S = 5;
    private static final int MAX_SAMPLES = 24;
    private static final int FEWEST_SAMPLES = 3;

    /** The odds of a source that stands against one that moves, before the data. */
    private static final double STANDING = 20;

    /** No stated error is believed below this. */
    private static final double LEAST_STD_DEG = 0.01;

    /** Receivers disagree on a frequency by a share of it, and by some hertz. */
    private static final double PEAK_SHARE = 0.02;

    private static final double PEAK_FLOOR_HZ = 10;

    private record Sample(double timeS, double angleDeg, double peakHz) {}

    /** An angle from a line's axis, or an azimuth. */
    record Angle(double deg, double stdDeg) {}

    private final List<Sample> samples = new ArrayList<>();
    private TimedEvent last;
    private boolean ended;

    TrackHistory(TimedEvent first) {
        last = first;
        samples.add(new Sample(
                first.timeS(), first.event().bearingDeg(), first.event().peakHz()));
    }

    TimedEvent last() {
        return last;
    }

    boolean hasEnded() {
        return ended;
    }

    /** Whether it has missed several of its usual events, and more than a pause in speech: its gateway is gone, or late. */
    boolean isStale(double timeS) {
        double usualS =
                samples.size() < 2 ? STALE_S : (last.timeS() - samples.get(0).timeS()) / (samples.size() - 1);
        return timeS - last.timeS()
                > Math.min(STALE_S, Math.max(STALE_S / 2, 3 * usualS))
                        + last.event().stamp().durationS();
    }

    /** False for a repeat. An end tells nothing new of the angle. */
    boolean add(TimedEvent timed) {
        TrackEvent event = timed.event();
        if (event.kind() == TrackEvent.Kind.END && !ended) {
            ended = true;
            return true;
        }
        if (timed.timeS() <= last.timeS()) {
            return false;
        }
        last = timed;
        // An azimuth that passes 0 goes on beyond it.
        double beforeDeg = samples.get(samples.size() - 1).angleDeg();
        double turns = Math.rint((event.bearingDeg() - beforeDeg) / 360);
        samples.removeIf(sample -> sample.timeS() < timed.timeS() - WINDOW_S);
        samples.subList(0, Math.max(0, samples.size() + 1 - MAX_SAMPLES)).clear();
        samples.add(new Sample(timed.timeS(), event.bearingDeg() - 360 * turns, event.peakHz()));
        return true;
    }

    /**
     * Errors that change from event to event are averaged, over as long as the angle runs straight. Those of a tracker's
     * smoothed angles do not, which shows in their small scatter; the last event then stands.
     */
    Angle at(double timeS) {
        double stdDeg = Math.max(LEAST_STD_DEG, last.event().bearingStdDeg());
        double squares = 0;
        for (int i = 2; i < samples.size(); i++) {
            squares += Math.pow(
                            samples.get(i).angleDeg()
                                    - 2 * samples.get(i - 1).angleDeg()
                                    + samples.get(i - 2).angleDeg(),
                            2)
                    / 6;
        }
        boolean scatters = squares > (samples.size() - 2) * stdDeg * stdDeg / 8;
        for (int count = samples.size(); scatters && count >= FEWEST_SAMPLES; count /= 2) {
            Optional<Angle> straight = straight(samples.subList(samples.size() - count, samples.size()), stdDeg, timeS);
            if (straight.isPresent()) {
                return straight.get();
            }
        }
        return new Angle(
                last.event().bearingDeg() + last.event().bearingRateDegPerS() * (timeS - last.timeS()), stdDeg);
    }

    /** A mean and a line, weighed by their odds. Empty if not even the line fits. */
    private Optional<Angle> straight(List<Sample> some, double stdDeg, double timeS) {
        int count = some.size();
        double meanS =
                some.stream().mapToDouble(sample -> sample.timeS() - timeS).sum() / count;
        double meanDeg = some.stream().mapToDouble(Sample::angleDeg).sum() / count;
        double spread = 0;
        double moment = 0;
        double squares = 0;
        for (Sample sample : some) {
            spread += Math.pow(sample.timeS() - timeS - meanS, 2);
            moment += (sample.timeS() - timeS - meanS) * (sample.angleDeg() - meanDeg);
            squares += Math.pow(sample.angleDeg() - meanDeg, 2);
        }
        double variance = stdDeg * stdDeg;
        double slope = moment / spread;
        if ((squares - slope * moment) / variance > count - 2 + 4 * Math.sqrt(2.0 * (count - 2))) {
            return Optional.empty();
        }
        double moving = 1 / (1 + STANDING * Math.exp(-slope * moment / variance / 2));
        double slopeVariance = moving * (variance / spread + (1 - moving) * slope * slope);
        return Optional.of(new Angle(
                meanDeg - moving * slope * meanS, Math.sqrt(variance / count + meanS * meanS * slopeVariance)));
    }

    /** The peak of a wide source jumps about, which a few events do not yet show. */
    Timbre timbre() {
        double meanHz = samples.stream().mapToDouble(Sample::peakHz).average().orElseThrow();
        double scatter = samples.stream()
                        .mapToDouble(sample -> Math.pow(sample.peakHz() - meanHz, 2))
                        .sum()
                / Math.max(1, samples.size() - 1);
        double share = samples.size() < FEWEST_SAMPLES ? 0.5 : PEAK_SHARE;
        return new Timbre(
                meanHz,
                Math.sqrt(scatter + Math.pow(share * meanHz, 2) + PEAK_FLOOR_HZ * PEAK_FLOOR_HZ),
                last.event().signature());
    }
}
