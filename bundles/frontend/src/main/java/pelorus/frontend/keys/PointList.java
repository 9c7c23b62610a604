package pelorus.frontend.keys;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pelorus.api.space.Vector3;
import pelorus.support.io.TextFiles;
import pelorus.support.settings.Parser;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Unit;

/** Parses the sensors' places: x,y or x,y,z for each, with semicolons between, or the name of a CSV file of such rows. */
final class PointList {
    private static final double FARTHEST_M = 1e6;
    private static final int MOST_BYTES = 1 << 17;
    private static final String EXPECTED = "x,y or x,y,z in metres for each channel, with semicolons between,"
            + " as in 0,0;0.04,0;0,0.04, or the name of a CSV file with a row for each";
    private static final Pattern UNIT = Pattern.compile("\\p{L}+$");

    private PointList() {}

    static List<Vector3> parse(String text) {
        return text.matches("[-+.\\d\\u2212].*[,;].*")
                ? points(List.of(text.split(";")), ",", "")
                : read(Parsers.path().parse(text));
    }

    /** A header may name the unit, as in x_mm or x (cm). */
    private static List<Vector3> read(Path file) {
        List<String> rows = TextFiles.read(file, MOST_BYTES, "file of array.points")
                .replace("\"", "")
                .lines()
                .map(String::strip)
                .filter(row -> row.matches("[^#].*") && !row.matches("[,;\\s]*"))
                .toList();
        boolean header = !rows.isEmpty() && rows.get(0).matches("(?i)x.*");
        Matcher unit = Pattern.compile("(?i)^x[\\W_]+(mm|cm|m)\\b").matcher(header ? rows.get(0) : "");
        String first = rows.isEmpty() ? "" : rows.get(0);
        return points(
                rows.subList(header ? 1 : 0, rows.size()),
                Stream.of(";", "\t", ",").filter(first::contains).findFirst().orElse("\\s+"),
                unit.find() ? unit.group(1).toLowerCase(Locale.ROOT) : "");
    }

    /** A unit that only the last number has is that of all. */
    private static List<Vector3> points(List<String> rows, String separator, String usualUnit) {
        List<String[]> cells =
                rows.stream().map(row -> row.strip().split(separator)).toList();
        if (cells.isEmpty() || cells.stream().anyMatch(row -> row.length != cells.get(0).length)) {
            throw new Parser.Mismatch(EXPECTED);
        }
        List<String> all =
                cells.stream().flatMap(Arrays::stream).map(String::strip).toList();
        Matcher last = UNIT.matcher(all.get(all.size() - 1));
        boolean shared = all.stream().filter(UNIT.asPredicate()).count() == 1 && last.find();
        String unit = shared ? last.group() : usualUnit;
        return cells.stream().map(row -> point(row, unit)).toList();
    }

    private static Vector3 point(String[] row, String unit) {
        if (row.length < 2 || row.length > 3) {
            throw new Parser.Mismatch(EXPECTED);
        }
        try {
            double[] metres = Arrays.stream(row)
                    .map(String::strip)
                    .map(cell -> UNIT.matcher(cell).find() ? cell : cell + unit)
                    .mapToDouble(Parsers.number(Unit.METRES, -FARTHEST_M, FARTHEST_M)::parse)
                    .toArray();
            return new Vector3(metres[0], metres[1], row.length == 3 ? metres[2] : 0);
        } catch (Parser.Mismatch e) {
            throw new Parser.Mismatch(EXPECTED + ", where each is " + e.expected());
        }
    }
}
