package pelorus.lab.chart;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import pelorus.support.json.Json;

/**
 * A heading, a note, and a table or charts or both.
 *
 * @param table rows of cells, the header first; or empty
 */
public record Section(String title, String note, List<List<String>> table, List<Chart> charts) {
    public Section(String title, String note, List<Chart> charts) {
        this(title, note, List.of(), charts);
    }

    void writeTo(JsonGenerator json) throws IOException {
        json.writeStringField("title", title);
        json.writeStringField("note", note);
        json.writeArrayFieldStart("table");
        for (List<String> row : table) {
            json.writeArray(row.toArray(String[]::new), 0, row.size());
        }
        json.writeEndArray();
        Json.writeObjects(json, "charts", charts, chart -> chart.writeTo(json));
    }
}
