package pelorus.cli.text;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import pelorus.support.json.JsonValue;
import pelorus.support.settings.Parsers;

/** Messages as CSV, after RFC 4180. */
public final class CsvPrinter {
    private static final String DETECTIONS =
            "seq,offset_s,duration_s,time,method,count,probability,credible,angle_deg,std_deg,power_db,snr_db,peak_hz,aliases_deg,zone,warnings";
    private static final String TRACKS =
            "offset_s,time,track,event,angle_deg,std_deg,rate_deg_per_s,power_db,age_s,zone";

    private static final String DIRECTION = ",azimuth_deg,elevation_deg,azimuth_std_deg,elevation_std_deg";

    private final PrintWriter out;
    private final List<String> columns;

    /** Prints the header. */
    public CsvPrinter(PrintWriter out, String header) {
        this.out = out;
        columns = List.of(header.split(",", -1));
        out.println(header);
    }

    public static String header(boolean tracks, boolean directions) {
        return (tracks ? TRACKS : DETECTIONS) + (directions ? DIRECTION : "");
    }

    /** A message of any kind. A detection gets a row for each source, or one if it has none. */
    public void print(byte[] message) {
        JsonValue frame = Text.parse(message);
        Map<String, JsonValue> shared = new HashMap<>(frame.fields());
        List<JsonValue> sources = frame.get("sources").items();
        List<JsonValue> posterior = frame.get("posterior").items();
        if (sources.size() < posterior.size()) {
            shared.put("probability", posterior.get(sources.size()));
        }
        for (JsonValue source : sources.isEmpty() ? List.of(frame) : sources) {
            Map<String, JsonValue> row = new HashMap<>(shared);
            row.putAll(source.fields());
            row.putAll(source.get("direction").fields());
            out.println(columns.stream()
                    .map(column -> row.containsKey(column) ? cell(column, row.get(column)) : "")
                    .collect(Collectors.joining(",")));
        }
    }

    private static String cell(String column, JsonValue value) {
        if (column.equals("aliases_deg")) {
            return value.items().stream().map(alias -> cell("", alias)).collect(Collectors.joining(" "));
        }
        return value.number()
                .map(Parsers::plain)
                .or(() -> value.flag().map(String::valueOf))
                .or(() -> value.text().filter(time -> column.equals("time") && time.matches("[\\d:.TZ-]+")))
                .orElseGet(() -> text(value.text().orElse(String.join("; ", value.texts()))));
    }

    /** A spreadsheet takes what starts with no letter for a formula, a number or a date, unless an apostrophe leads. */
    private static String text(String given) {
        return quoted(given.isEmpty() || Character.isLetter(given.charAt(0)) ? given : "'" + given);
    }

    public static String quoted(String given) {
        String safe = Text.printable(given);
        // Where semicolons part the cells, one may start after each of them.
        return safe.matches("[\\w'-]*")
                ? safe
                : '"' + safe.replace("\"", "\"\"").replaceAll(";\\s*(?=[-+=@])", "; '") + '"';
    }
}
