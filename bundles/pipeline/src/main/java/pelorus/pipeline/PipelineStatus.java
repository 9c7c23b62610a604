package pelorus.pipeline;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.report.FrameCounts;
import pelorus.api.report.GatewayState;
import pelorus.api.report.Setup;
import pelorus.api.spectra.ChannelHealth;
import pelorus.support.settings.Secrets;

/** The pipeline's counters and faults. It logs a fault when it begins and ends, never for each frame. */
final class PipelineStatus {
    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
    private static final long QUIET_NANOS = Duration.ofSeconds(10).toNanos();
    private static final double LOAD_SMOOTHING = 0.1;

    private record Failure(String sentence, long doneAtFailure) {}

    /** Until a stage has left or a setting has changed, none can be on its way: if one is missing, the settings are wrong. */
    volatile boolean firstStart;

    private final LongSupplier nanoClock;
    private final Map<String, Long> lastLoggedNanos = new HashMap<>();
    private final Map<String, Failure> failures = new HashMap<>();
    private @Nullable Setup setup;
    private Optional<String> sourceFault = Optional.empty();
    private Optional<String> stageFault = Optional.empty();
    private List<ChannelHealth> channels = List.of();
    private long done;
    private long dropped;
    private long failed;
    private double load;
    private OptionalLong firstBugNanos = OptionalLong.empty();
    private long lastBugNanos;

    PipelineStatus(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    synchronized GatewayState state(int queued, Optional<String> stall) {
        Optional<String> fault =
                stall.or(() -> sourceFault).or(() -> stageFault).map(Secrets::hide);
        FrameCounts frames = new FrameCounts(done, dropped, failed, queued);
        return new GatewayState(
                Optional.ofNullable(setup), fault, frames, fault.isPresent() ? List.of() : channels, load);
    }

    /** What a listener or the tracker threw on the last frame, if anything. */
    synchronized Optional<String> failureOf(String name) {
        return Optional.ofNullable(failures.get(name))
                .filter(failure -> done - failure.doneAtFailure() <= 1)
                .map(failure -> Secrets.hide(failure.sentence()));
    }

    /** A stage has thrown or stalled, through no fault of the samples or the settings. */
    synchronized void noteBug() {
        lastBugNanos = nanoClock.getAsLong();
        firstBugNanos = OptionalLong.of(firstBugNanos.orElse(lastBugNanos));
    }

    synchronized void forgetBugs() {
        firstBugNanos = OptionalLong.empty();
    }

    /** What the stages have done with every frame for longer than this, if they have. */
    synchronized Optional<String> lastingBug(Duration limit) {
        return stageFault
                .filter(fault -> lastBugNanos - firstBugNanos.orElse(lastBugNanos) > limit.toNanos())
                .map(Secrets::hide);
    }

    /** New settings are judged afresh. */
    synchronized void clearFaults() {
        sourceFault = Optional.empty();
        stageFault = Optional.empty();
    }

    synchronized void resume(FrameCounts earlier) {
        done = earlier.done();
        dropped = earlier.dropped();
        failed = earlier.failed();
    }

    synchronized void running(Setup now) {
        if (!Objects.equals(setup, now)) {
            LOG.info(
                    "Listening on {} sensors at {} Hz, with {}.",
                    now.layout().sensors(),
                    Math.round(now.format().rateHz()),
                    now.method());
        }
        setup = now;
    }

    synchronized void sourceLost(String reason) {
        if (!sourceFault.equals(Optional.of(reason)) && !stageFault.equals(Optional.of(reason))) {
            warn("source", "No input: " + reason, null);
        }
        sourceFault = Optional.of(reason);
    }

    /** Returns whether it is news. It is not logged here, since the host does that. */
    synchronized boolean noteRefusal(String reason) {
        boolean news = !stageFault.equals(Optional.of(reason));
        stageFault = Optional.of(reason);
        return news;
    }

    synchronized void sourceWorks() {
        if (sourceFault.isPresent() && due("back")) {
            LOG.info("The input is back.");
        }
        sourceFault = Optional.empty();
    }

    synchronized boolean sourceIsLost() {
        return sourceFault.isPresent();
    }

    synchronized void stageUnusable(String reason) {
        if (!stageFault.equals(Optional.of(reason))) {
            warn("stage", "Frames are waiting: " + reason, null);
        }
        stageFault = Optional.of(reason);
    }

    synchronized void frameDone(List<ChannelHealth> health, double shareOfRealTime) {
        done++;
        forgetBugs();
        channels = health;
        load += LOAD_SMOOTHING * (shareOfRealTime - load);
        stageFault = Optional.empty();
    }

    /** The trace is logged for a bug, and not for bad samples. */
    synchronized void frameFailed(long seq, String reason, @Nullable Throwable bug) {
        failed++;
        stageFault = Optional.of(reason);
        warn("frame", "Frame " + seq + " was skipped (" + failed + " so far): " + reason, bug);
    }

    synchronized void framesDropped(long frames) {
        dropped += frames;
    }

    synchronized void queueOverflowed() {
        dropped++;
        warn(
                "overload",
                "The queue is full, so frames are dropped (" + dropped
                        + " so far). 'pelorus bench' shows what this machine can keep up with.",
                null);
    }

    synchronized void listenerOverflowed(String name, long reports) {
        warn(
                "listener queue",
                "The listener " + name + " is far behind, so its oldest reports are dropped (" + reports + " so far).",
                null);
    }

    synchronized void noteFailure(String name, String sentence, @Nullable Throwable bug) {
        failures.put(name, new Failure(sentence, done));
        warn("listener", sentence, bug);
    }

    synchronized void clearFailure(String name) {
        failures.remove(name);
    }

    private void warn(String kind, String message, @Nullable Throwable bug) {
        if (due(kind)) {
            LOG.warn(Secrets.hide(message), bug);
        }
    }

    private boolean due(String kind) {
        long nowNanos = nanoClock.getAsLong();
        Long lastNanos = lastLoggedNanos.get(kind);
        if (lastNanos != null && nowNanos - lastNanos < QUIET_NANOS) {
            return false;
        }
        lastLoggedNanos.put(kind, nowNanos);
        return true;
    }
}
