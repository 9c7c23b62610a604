package pelorus.cli.locate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.stream.Collectors;
import pelorus.cli.text.Text;
import pelorus.support.json.JsonValue;

/** Prints fixes as a table or as JSON. */
public final class FixPrinter {
    private final PrintWriter out;
    private final boolean json;
    private boolean headed;

    public FixPrinter(PrintWriter out, boolean json) {
        this.out = out;
        this.json = json;
    }

    /** Takes a message of the topic {@code fixes}. */
    public void print(byte[] message) {
        JsonValue fix = Text.parse(message);
        boolean geographic = fix.get("lat").isPresent();
        if (!headed && !json) {
            headed = true;
            String place = geographic ? "         lat          lon" : "         x_m          y_m";
            out.println("  offset_s   fix event  " + place + "  major_m  minor_m  heard by");
        }
        out.println(Text.printable(json ? new String(message, UTF_8) : row(fix, geographic)));
        out.flush();
    }

    private static String row(JsonValue fix, boolean geographic) {
        return Text.format(
                "%10.3f %5.0f %-6s " + (geographic ? "%12.6f %12.6f" : "%12.1f %12.1f") + " %8.1f %8.1f  %s%s",
                number(fix, "offset_s"),
                number(fix, "fix"),
                fix.get("event").text().orElse(""),
                number(fix, geographic ? "lat" : "x_m"),
                number(fix, geographic ? "lon" : "y_m"),
                number(fix.get("ellipse"), "major_m"),
                number(fix.get("ellipse"), "minor_m"),
                fix.get("tracks").items().stream()
                        .map(track -> track.get("gateway").text().orElse(""))
                        .collect(Collectors.joining(",")),
                fix.get("ambiguous").flag().orElse(false) ? "  ambiguous" : "");
    }

    private static double number(JsonValue object, String field) {
        return object.get(field).number().orElse(Double.NaN);
    }
}
