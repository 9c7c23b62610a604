package pelorus.launcher.change;

import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import pelorus.launcher.felix.HealthReading;
import pelorus.launcher.felix.HealthSnapshot;

/** How the gateway was before a change, gathered from a few snapshots. A change must leave it no worse. */
final class Baseline {
    /** A vital that has not been well for this long, and three of its periods, is taken to be down. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    final Set<String> faulty;
    final Map<String, HealthReading> vitals;
    final Set<String> well = new HashSet<>();
    final Set<String> advancing = new HashSet<>();

    Baseline(HealthSnapshot first) {
        faulty = Set.copyOf(first.faults().keySet());
        vitals = new TreeMap<>(first.readings());
        add(first);
    }

    void add(HealthSnapshot snapshot) {
        snapshot.readings().forEach((name, reading) -> {
            HealthReading earlier = vitals.computeIfAbsent(name, absent -> reading);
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
            HealthReading reading = vital.getValue();
            boolean proven = well.contains(vital.getKey())
                    && (reading.progress().isEmpty() || advancing.contains(vital.getKey()));
            return proven || watched.compareTo(PATIENCE.plus(reading.period().multipliedBy(3))) > 0;
        });
    }
}
