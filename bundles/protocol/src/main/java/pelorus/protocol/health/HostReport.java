package pelorus.protocol.health;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pelorus.host.Host;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;
import pelorus.support.swap.SwapState;

/**
 * What the launcher says of the gateway. It travels in the host's map, since the host's interface cannot grow: a bundle
 * must also run on the launcher of release 1, which says none of this.
 *
 * @param serial the highest that has been applied
 * @param packages the serials of the recent packages in force, apart from those for named gateways only
 * @param generations the serials of the earlier sets that it can go back to, newest first
 * @param stalls a sentence for each part that has stalled
 * @param warnings what the launcher has done by itself, or could not do
 * @param changing whether a change is on probation
 */
public record HostReport(
        long serial,
        List<Long> packages,
        List<Long> generations,
        Map<String, String> stalls,
        List<String> warnings,
        boolean changing) {
    public static final int MAX_PACKAGES = 32;

    /** In one entry, so that a reader never sees half of a report. */
    public static final SwapState<Optional<HostReport>> FORMAT = new SwapState<>(
            "launcher",
            1,
            entries -> entries.get("report").map(HostReport::parse),
            (entries, report) -> entries.put("report", report.orElseThrow().text()));

    public static Optional<HostReport> of(Host host) {
        return FORMAT.load(host.carried());
    }

    /** The fields that the status has too. */
    public void writeVersions(JsonGenerator json) throws IOException {
        json.writeNumberField("serial", serial);
        Json.writeIntegers(json, "packages", packages);
        Json.writeIntegers(json, "generations", generations);
    }

    /** JSON, without a generator: the launcher would load its own copy of Jackson for this alone. */
    private String text() {
        String stallFields = stalls.entrySet().stream()
                .map(stall -> quoted(stall.getKey()) + ":" + quoted(stall.getValue()))
                .collect(Collectors.joining(","));
        return "{\"serial\":" + serial + ",\"packages\":" + packages + ",\"generations\":" + generations
                + ",\"stalls\":{" + stallFields + "},\"warnings\":"
                + warnings.stream().map(HostReport::quoted).toList() + ",\"changing\":" + changing + "}";
    }

    private static String quoted(String text) {
        return '"' + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    private static HostReport parse(String text) {
        try {
            JsonValue json = Json.parse(text);
            Map<String, String> stalls = new TreeMap<>();
            json.get("stalls")
                    .fields()
                    .forEach((part, stall) -> stalls.put(part, stall.text().orElse("")));
            return new HostReport(
                    json.get("serial").integer().orElse(0L),
                    json.get("packages").integers(),
                    json.get("generations").integers(),
                    stalls,
                    json.get("warnings").texts(),
                    json.get("changing").flag().orElse(false));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
