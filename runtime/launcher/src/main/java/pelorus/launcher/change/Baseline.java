package pelorus.launcher.change;

import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import pelorus.launcher.felix.Checkup;
import pelorus.launcher.felix.Pulse;

/** How the gateway was before a change, gathered from a few checkups. A change must leave it no worse. */
final class Baseline {
    /** A vital that has not been well for this long, and three of its periods, is taken to be down. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    final Set<String> ailing;
    final Map<String, Pulse> vitals;
    final Set<String> well = new HashSet<>();
    final Set<String> advancing = new HashSet<>();

    Baseline(Checkup first) {
        ailing = Set.copyOf(first.ailments().keySet());
        vitals = new TreeMap<>(first.pulses());
        add(first);
    }

    void add(Checkup checkup) {
        checkup.pulses().forEach((name, pulse) -> {
            Pulse earlier = vitals.computeIfAbsent(name, absent -> pulse);
            if (pulse.fault().isEmpty()) {
                well.add(name);
            }
            if (pulse.progress().orElse(0) > earlier.progress().orElse(0)) {
                advancing.add(name);
            }
            vitals.put(name, pulse);
        });
    }

    /** Whether there is no more to learn after this much watching. */
    boolean isComplete(Duration watched) {
        return vitals.entrySet().stream().allMatch(vital -> {
            Pulse pulse = vital.getValue();
            boolean proven =
                    well.contains(vital.getKey()) && (pulse.progress().isEmpty() || advancing.contains(vital.getKey()));
            return proven || watched.compareTo(PATIENCE.plus(pulse.period().multipliedBy(3))) > 0;
        });
    }
}
