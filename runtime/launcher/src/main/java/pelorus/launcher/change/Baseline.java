package pelorus.launcher.change;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import pelorus.launcher.felix.Container;
import pelorus.launcher.felix.HealthSnapshot;
import pelorus.launcher.felix.HealthSnapshot.Reading;
import pelorus.launcher.supervision.Supervisor;
import pelorus.protocol.health.StallVital;

/** How the gateway was before a change, gathered from a few snapshots. A change must leave it no worse. */
final class Baseline {
    /** A vital that has not been well for this long, and three of its periods, is taken to be down. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    final Set<String> faulty;
    final Map<String, Reading> vitals;
    final Set<String> well = new HashSet<>();
    final Set<String> advancing = new HashSet<>();

    Baseline(HealthSnapshot first) {
        faulty = Set.copyOf(first.faults().keySet());
        vitals = new TreeMap<>(first.readings());
        add(first);
    }

    /** For a change that is tried at a start: all must come up, and what brought the change must work. */
    static Baseline assumed(boolean cameFromAfar, boolean framesFlowed) {
        Map<String, String> bundleByVital =
                new HashMap<>(cameFromAfar ? Map.of("mqtt", "pelorus.mqtt", "commands", "pelorus.updater") : Map.of());
        if (framesFlowed) {
            bundleByVital.put(Supervisor.FRAMES, Container.PIPELINE);
        }
        Map<String, Reading> readings = new HashMap<>();
        bundleByVital.forEach((name, bundle) ->
                readings.put(name, new Reading(bundle, Optional.empty(), OptionalLong.empty(), Duration.ZERO)));
        Baseline baseline = new Baseline(new HealthSnapshot(Map.of(), readings));
        baseline.advancing.addAll(framesFlowed ? Set.of(Supervisor.FRAMES) : Set.of());
        return baseline;
    }

    void add(HealthSnapshot snapshot) {
        snapshot.readings().forEach((name, reading) -> {
            Reading earlier = vitals.computeIfAbsent(name, absent -> reading);
            if (reading.fault().isEmpty()) {
                well.add(name);
            }
            if (reading.progress().orElse(0) > earlier.progress().orElse(0)) {
                advancing.add(name);
            }
            vitals.put(name, reading);
        });
    }

    /** Whether there is no more to learn after this much watching. */
    boolean isComplete(Duration watched) {
        return vitals.entrySet().stream().allMatch(vital -> {
            Reading reading = vital.getValue();
            boolean proven = StallVital.partOf(vital.getKey()).isPresent()
                    || (well.contains(vital.getKey())
                            && (reading.progress().isEmpty() || advancing.contains(vital.getKey())));
            return proven || watched.compareTo(PATIENCE.plus(reading.period().multipliedBy(3))) > 0;
        });
    }
}
