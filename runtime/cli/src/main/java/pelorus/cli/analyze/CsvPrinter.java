package pelorus.cli.analyze;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import pelorus.api.report.Detection;
import pelorus.api.report.TrackEvent;
import pelorus.cli.text.DetectionTable;
import pelorus.protocol.messages.DetectionJson;
import pelorus.protocol.messages.TrackJson;
import pelorus.protocol.messages.Zones;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;
import pelorus.support.settings.Parsers;

/** Detections or track events as CSV, after RFC 4180. */
final class CsvPrinter {
    private static final String DETECTIONS =
            "seq,offset_s,duration_s,time,method,count,probability,credible,angle_deg,std_deg,power_db,snr_db,peak_hz,aliases_deg,zone,warnings";
    private static final String TRACKS =
            "offset_s,time,track,event,angle_deg,std_deg,rate_deg_per_s,power_db,age_s,zone";

    private static final String DIRECTION = ",azimuth_deg,elevation_deg,azimuth_std_deg,elevation_std_deg";

    private final PrintWriter out;
    private final Zones zones;
    private final List<String> columns;

    CsvPrinter(PrintWriter out, Zones zones, boolean tracks, boolean directions) {
        this.out = out;
        this.zones = zones;
        columns = List.of(((tracks ? TRACKS : DETECTIONS) + (directions ? DIRECTION : "")).split(",", -1));
        out.println(String.join(",", columns));
    }

    /** A row for each source, or one for a frame with none. */
    void print(Detection detection) throws IOException {
        JsonValue frame = Json.parse(DetectionJson.bytes(detection, zones));
        Map<String, JsonValue> shared = new HashMap<>(frame.fields());
        List<JsonValue> sources = frame.get("sources").items();
        frame.get("posterior").items().stream()
                .skip(sources.size())
                .findFirst()
                .ifPresent(share -> shared.put("probability", share));
        if (sources.isEmpty()) {
            printRow(shared);
        }
        for (JsonValue source : sources) {
            Map<String, JsonValue> row = new HashMap<>(shared);
            row.putAll(source.fields());
            printRow(row);
        }
    }

    void print(TrackEvent event) {
        try {
            printRow(Json.parse(TrackJson.bytes(event, zones)).fields());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void printRow(Map<String, JsonValue> fields) {
        Map<String, JsonValue> row = new HashMap<>(fields);
        Optional.ofNullable(fields.get("direction")).ifPresent(direction -> row.putAll(direction.fields()));
        out.println(columns.stream()
                .map(column -> row.containsKey(column) ? cell(column, row.get(column)) : "")
                .collect(Collectors.joining(",")));
    }

    private static String cell(String column, JsonValue value) {
        if (column.equals("aliases_deg")) {
            return value.items().stream().map(alias -> cell("", alias)).collect(Collectors.joining(" "));
        }
        return value.number()
                .map(Parsers::plain)
                .or(() -> value.flag().map(String::valueOf))
                .or(() -> value.text().filter(time -> column.equals("time")))
                .orElseGet(() -> text(value.text().orElse(String.join("; ", value.texts()))));
    }

    /** A spreadsheet takes what starts with no letter for a formula, a number or a date, unless an apostrophe leads. */
    private static String text(String given) {
        return quoted(given.isEmpty() || Character.isLetter(given.charAt(0)) ? given : "'" + given);
    }

    static String quoted(String given) {
        String safe = DetectionTable.printable(given);
        // Where semicolons part the cells, one may start after each of them.
        return safe.matches("[\\w'-]*")
                ? safe
                : '"' + safe.replace("\"", "\"\"").replaceAll(";\\s*(?=[-+=@])", "; '") + '"';
    }
}
