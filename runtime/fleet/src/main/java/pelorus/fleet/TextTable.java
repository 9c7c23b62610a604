package pelorus.fleet;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Lays rows out in aligned columns. */
public final class TextTable {
    private TextTable() {}

    /** The cells come from the network or a file, and must not drive the terminal. */
    public static String of(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            Arrays.setAll(
                    widths, column -> Math.max(widths[column], row.get(column).length()));
        }
        StringJoiner table = new StringJoiner("\n");
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                line.append(row.get(column))
                        .append(" ".repeat(widths[column] + 2 - row.get(column).length()));
            }
            table.add(line.toString().replaceAll("\\p{Cc}", " ").stripTrailing());
        }
        return table.toString();
    }
}
