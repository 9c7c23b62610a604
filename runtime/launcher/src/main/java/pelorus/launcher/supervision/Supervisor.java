package pelorus.launcher.supervision;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.host.Host;
import pelorus.launcher.felix.Container;
import pelorus.launcher.felix.HealthSnapshot;
import pelorus.launcher.felix.HealthSnapshot.Reading;
import pelorus.launcher.store.Ledger;
import pelorus.launcher.store.Overlay;
import pelorus.launcher.store.RunningSet;
import pelorus.launcher.watchdog.DiskProbe;
import pelorus.launcher.watchdog.Hang;
import pelorus.launcher.watchdog.Watchdog;
import pelorus.protocol.health.HostReport;
import pelorus.protocol.health.StallVital;
import pelorus.protocol.messages.PartWarnings;

/** Reads the vitals, tells the bundles what it sees, and feeds systemd's watchdog while all moves. For the launcher's thread. */
public final class Supervisor {
    /** The vital of the pipeline. */
    public static final String FRAMES = "frames";

    private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
    private static final Watchdog WATCHDOG = new Watchdog(Duration.ofSeconds(15));

    /** Failures are forgiven after a run that was well for this long. */
    private static final Duration RECOVERY = Duration.ofHours(1);

    /** After a pause of the whole process, every part looks stalled for a moment. */
    private static final int CHECKS_TO_CONFIRM = 3;

    public final DiskProbe disk;

    private final Container container;
    private final Host host;
    private final RunningSet set;
    private final RestartHistory history;
    private final SystemdWatchdog systemd = new SystemdWatchdog();
    private final AtomicBoolean reading = new AtomicBoolean();
    private final long startNanos = System.nanoTime();
    private long wellSinceNanos = startNanos;
    private Map<String, String> stalls = Map.of();
    private long frames = -1;
    private int stalledChecks;
    private boolean diskIsSlow;

    public Supervisor(Container container, Host host, RunningSet set, RestartHistory history) {
        this.container = container;
        this.host = host;
        this.set = set;
        this.history = history;
        disk = new DiskProbe(host.dataFolder());
    }

    /** Takes a look, and returns the stall that it is up to the launcher to end, if there is one that a slow disk does not explain. */
    public Optional<String> check() {
        Map<String, Reading> vitals = read();
        observe(vitals, false);
        Optional<String> stall = essentialStall(vitals);
        diskIsSlow = stall.isPresent() && stalledChecks < CHECKS_TO_CONFIRM && disk.isSlow();
        if (stall.isPresent()) {
            wellSinceNanos = System.nanoTime();
        } else if (System.nanoTime() - wellSinceNanos > RECOVERY.toNanos()) {
            history.forget();
        }
        stalledChecks = stall.isPresent() && !diskIsSlow ? stalledChecks + 1 : 0;
        return stall.filter(confirmed -> stalledChecks >= CHECKS_TO_CONFIRM);
    }

    public boolean mayRestart() {
        return System.nanoTime() - startNanos >= history.leastUptime().toNanos();
    }

    /** Progress is a new frame, or a pipeline that can say why it has none: no restart plugs a cable in. */
    public void observe(Map<String, Reading> vitals, boolean changing) {
        stalls = new TreeMap<>();
        vitals.forEach((name, vital) ->
                vital.fault().ifPresent(fault -> StallVital.partOf(name).ifPresent(part -> stalls.put(part, fault))));
        if (diskIsSlow && !changing) {
            stalls.put("data disk", "The data disk holds up writes. Check it, or replace the card.");
        }
        publish(changing);
        Reading pipeline = vitals.get(FRAMES);
        if (pipeline != null && essentialStall(vitals).isEmpty()) {
            long count = pipeline.progress().orElse(0);
            // Between two frames that lie minutes apart there is nothing to see either.
            if (count != frames
                    || pipeline.fault().isPresent()
                    || pipeline.period().toMinutes() > 0) {
                systemd.feed();
            }
            frames = count;
        }
    }

    public void publish(boolean changing) {
        Ledger ledger = set.store.ledger();
        HostReport report = new HostReport(
                ledger.trust().serial(),
                set.overlay().packages().stream()
                        .filter(Overlay.Applied::shared)
                        .map(Overlay.Applied::serial)
                        .toList(),
                ledger.earlierSerials(),
                stalls,
                Stream.of(set.notices().stream(), history.notice().stream(), PartWarnings.of(host.carried()))
                        .flatMap(notices -> notices)
                        .toList(),
                changing);
        HostReport.FORMAT.save(host.carried(), Optional.of(report));
    }

    private static Optional<String> essentialStall(Map<String, Reading> vitals) {
        return vitals.entrySet().stream()
                .filter(vital -> StallVital.isEssential(vital.getKey()))
                .flatMap(vital -> vital.getValue().fault().stream())
                .findFirst();
    }

    /** A vital that does not answer is a stall too. No second thread is sent after one that is stuck. */
    private Map<String, Reading> read() {
        AtomicReference<Map<String, Reading>> vitals = new AtomicReference<>();
        try {
            if (reading.compareAndSet(false, true)) {
                WATCHDOG.run("Reading the vitals", () -> {
                            try {
                                vitals.set(HealthSnapshot.vitals(container));
                            } finally {
                                reading.set(false);
                            }
                        })
                        .ifPresent(LOG::debug);
            }
        } catch (Hang hang) {
            LOG.warn(hang.getMessage());
        }
        StallVital silent =
                new StallVital("vitals", true, () -> Optional.of("A bundle does not answer when asked how it is."));
        return Objects.requireNonNullElse(
                vitals.get(),
                Map.of(silent.name(), new Reading("", silent.fault(), OptionalLong.empty(), Duration.ZERO)));
    }
}
