package pelorus.fleet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import pelorus.support.json.Json;

/** The gateways of a broker, each compared with what most of them run. */
public final class FleetReport {
    private final List<GatewayStatus> gateways;
    private final Map<String, String> usualBundles;
    private final List<Long> usualPackages;
    private final SortedSet<Long> allPackages = new TreeSet<>();

    public FleetReport(List<GatewayStatus> gateways) {
        this.gateways = gateways;
        usualBundles = usual(gateway -> !gateway.bundles().isEmpty(), GatewayStatus::bundles)
                .orElse(Map.of());
        usualPackages = usual(
                        gateway -> gateway.serial().isPresent(),
                        gateway -> gateway.packages().stream().sorted().toList())
                .orElse(List.of());
        gateways.forEach(gateway -> allPackages.addAll(gateway.packages()));
    }

    /** A list of objects. */
    public String json() {
        return gateways.stream().map(this::json).collect(Collectors.joining(",\n ", "[", "]"));
    }

    public String table() {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("gateway", "state", "serial", "versions", "differs", "faults")));
        for (GatewayStatus gateway : gateways) {
            rows.add(List.of(
                    gateway.gateway(),
                    gateway.state() + (gateway.reason().isEmpty() ? "" : " (" + gateway.reason() + ")"),
                    gateway.serial().map(String::valueOf).orElse("?"),
                    gateway.bundles().entrySet().stream()
                            .filter(bundle -> bundle.getKey().startsWith("pelorus."))
                            .map(Map.Entry::getValue)
                            .distinct()
                            .sorted()
                            .reduce((first, second) -> first + ", " + second)
                            .orElse("?"),
                    differences(gateway).isEmpty() ? "no" : String.join("; ", differences(gateway)),
                    String.join(" ", gateway.faults())));
        }
        return TextTable.of(rows);
    }

    private String json(GatewayStatus gateway) {
        return Json.text(json -> {
            json.writeStringField("gateway", gateway.gateway());
            json.writeStringField("state", gateway.state());
            if (!gateway.reason().isEmpty()) {
                json.writeStringField("reason", gateway.reason());
            }
            json.writeObjectField("serial", gateway.serial().orElse(null));
            Json.writeIntegers(json, "packages", gateway.packages());
            Json.writeIntegers(
                    json, "missing", allPackages.stream().filter(gateway::lacks).toList());
            Json.writeIntegers(json, "generations", gateway.generations());
            Json.writeObjects(json, "bundles", gateway.bundles().entrySet(), bundle -> {
                json.writeStringField("name", bundle.getKey());
                json.writeStringField("version", bundle.getValue());
            });
            Json.writeTexts(json, "faults", gateway.faults());
            json.writeBooleanField("differs", !differences(gateway).isEmpty());
            Json.writeTexts(json, "differences", differences(gateway));
        });
    }

    private List<String> differences(GatewayStatus gateway) {
        List<String> differences = new ArrayList<>();
        usualPackages.stream().filter(gateway::lacks).forEach(serial -> differences.add("lacks package " + serial));
        gateway.packages().stream()
                .filter(serial ->
                        !usualPackages.contains(serial) && gateways.stream().anyMatch(other -> other.lacks(serial)))
                .forEach(serial -> differences.add("has package " + serial));
        if (!gateway.bundles().isEmpty()) {
            gateway.bundles().forEach((name, version) -> {
                if (!version.equals(usualBundles.get(name))) {
                    differences.add("has " + name + " " + version);
                }
            });
            usualBundles.keySet().stream()
                    .filter(name -> !gateway.bundles().containsKey(name))
                    .forEach(name -> differences.add("lacks " + name));
        }
        return differences;
    }

    /** The most common value. In a tie, that of the gateway which has taken the most packages, and the latest. */
    private <T> Optional<T> usual(Predicate<GatewayStatus> tells, Function<GatewayStatus, T> value) {
        Map<T, Long> counts =
                gateways.stream().filter(tells).collect(Collectors.groupingBy(value, Collectors.counting()));
        return gateways.stream()
                .filter(tells)
                .max(Comparator.<GatewayStatus>comparingLong(gateway -> counts.getOrDefault(value.apply(gateway), 0L))
                        .thenComparing(gateway -> gateway.packages().size())
                        .thenComparing(gateway -> gateway.serial().orElse(0L)))
                .map(value);
    }
}
