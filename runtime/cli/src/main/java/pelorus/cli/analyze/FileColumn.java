package pelorus.cli.analyze;

import java.io.PrintWriter;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import pelorus.cli.text.CsvPrinter;
import pelorus.cli.text.Text;
import pelorus.support.json.Json;

/** Joins the outputs of several recordings into one, in which each row or object begins with its file. */
final class FileColumn {
    private static final String NAME = "file";

    private final PrintWriter out;
    private final boolean json;
    private final Function<String, String> cell;
    private boolean headed;

    private FileColumn(PrintWriter out, boolean json, Function<String, String> cell) {
        this.out = out;
        this.json = json;
        this.cell = cell;
    }

    static FileColumn ofJson(PrintWriter out) {
        return new FileColumn(
                out,
                true,
                file -> Json.text(fields -> fields.writeStringField(NAME, file)).replaceFirst("}$", ","));
    }

    /** A spreadsheet would take some names for formulas. Behind ./ they are text, and still name the file. */
    static FileColumn ofCsv(PrintWriter out) {
        return new FileColumn(out, false, file -> CsvPrinter.quoted(file.replaceFirst("^(?=[-+=@\\s])", "./")) + ",");
    }

    static FileColumn ofTable(PrintWriter out, List<String> files) {
        int width = files.stream().mapToInt(String::length).reduce(NAME.length(), Math::max);
        return new FileColumn(out, false, file -> Text.printable(file) + " ".repeat(width - file.length()));
    }

    /** Of the tables' headers, only the first is printed. */
    void print(String file, Stream<String> output) {
        Iterator<String> lines = output.iterator();
        if (!json && lines.hasNext()) {
            String header = lines.next();
            if (!headed) {
                out.println(cell.apply(NAME) + header);
            }
            headed = true;
        }
        String start = cell.apply(file);
        lines.forEachRemaining(line -> out.println(start + (json ? line.substring("{".length()) : line)));
    }
}
