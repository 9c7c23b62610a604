package pelorus.pipeline;

import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import pelorus.api.Settings;
import pelorus.api.report.Detection;
import pelorus.api.report.ReportListener;
import pelorus.api.report.TrackEvent;
import pelorus.host.BundleInfo;
import pelorus.host.Host;

/** A pipeline with probes for stages. It is the pipeline's host and its listener, and keeps what it is told. */
final class Rig implements Host, ReportListener, AutoCloseable {
    static final Settings SETTINGS =
            new Settings(Map.of("source.type", "ramp", "source.pace", "0", "gateway.id", "rig"));

    final List<Detection> detections = new CopyOnWriteArrayList<>();
    final List<TrackEvent> tracks = new CopyOnWriteArrayList<>();
    final List<String> refusals = new CopyOnWriteArrayList<>();
    final AtomicInteger silences = new AtomicInteger();
    final Probe.Summing frontEnd = new Probe.Summing();
    final Probe.Echoing estimator = new Probe.Echoing("1");
    volatile boolean finished;
    volatile boolean delivering = true;
    volatile Duration skipped = Duration.ZERO;
    Clock wallClock = Clock.systemUTC();
    Pipeline pipeline;
    private final Map<String, String> carried = new ConcurrentHashMap<>();

    void start(Ramp source) {
        start(source, SETTINGS);
    }

    void start(Ramp source, Settings settings) {
        startUnreleased(source, settings);
        pipeline.released.countDown();
    }

    void startUnreleased(Ramp source, Settings settings) {
        pipeline = new Pipeline(this, settings, wallClock, () -> System.nanoTime() + skipped.toNanos());
        pipeline.sources.add(source);
        pipeline.stages.add(frontEnd);
        pipeline.stages.add(estimator);
        pipeline.dispatcher.add(this);
        pipeline.start();
    }

    static void until(Callable<Boolean> condition) {
        await().pollInterval(Duration.ofMillis(2))
                .atMost(Duration.ofSeconds(60))
                .until(condition);
    }

    void awaitDetections(int count) {
        until(() -> detections.size() >= count);
    }

    PipelineVitals vitals() {
        return new PipelineVitals(pipeline);
    }

    /** What the launcher would read, by the vital's name. */
    Map<String, String> stalls() {
        Map<String, String> stalls = new HashMap<>();
        vitals().stalls().forEach(vital -> vital.fault().ifPresent(fault -> stalls.put(vital.name(), fault)));
        return stalls;
    }

    List<Long> seqs() {
        return detections.stream().map(detection -> detection.stamp().seq()).toList();
    }

    @Override
    public String name() {
        return "rig";
    }

    @Override
    public void onDetection(Detection detection) {
        detections.add(detection);
    }

    @Override
    public void onTrack(TrackEvent event) {
        tracks.add(event);
    }

    @Override
    public void onSilence() {
        silences.incrementAndGet();
    }

    @Override
    public boolean delivered() {
        return delivering;
    }

    @Override
    public String run() {
        return "run";
    }

    @Override
    public Path dataFolder() {
        throw new UnsupportedOperationException("the pipeline stores nothing");
    }

    @Override
    public Map<String, String> carried() {
        return carried;
    }

    @Override
    public List<BundleInfo> bundles() {
        return List.of();
    }

    @Override
    public boolean stopping() {
        return false;
    }

    @Override
    public void refuse(String causeAndCure) {
        refusals.add(causeAndCure);
    }

    @Override
    public void finish() {
        finished = true;
    }

    @Override
    public void close() {
        pipeline.stop();
    }
}
