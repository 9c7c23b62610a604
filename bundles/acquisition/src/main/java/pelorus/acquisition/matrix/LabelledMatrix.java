package pelorus.acquisition.matrix;

import java.util.List;
import pelorus.support.settings.Quoted;

/**
 * A matrix with what its file calls it.
 *
 * @param headings one for each column, or none
 * @param rowNames one for each row, or none
 * @param warnings what was noticed in reading it
 */
public record LabelledMatrix(
        String name, Matrix matrix, List<String> headings, List<String> rowNames, List<String> warnings) {
    public LabelledMatrix(String name, Matrix matrix) {
        this(name, matrix, List.of(), List.of(), List.of());
    }

    public LabelledMatrix transposed() {
        return new LabelledMatrix(name, matrix.transposed(), rowNames, headings, warnings);
    }

    public LabelledMatrix withoutFirstRow() {
        Matrix rest = matrix.transposed().someColumns(1, matrix.rows() - 1).transposed();
        return new LabelledMatrix(
                name, rest, headings, rowNames.stream().skip(1).toList(), warnings);
    }

    /** Empty where there is none. */
    public String heading(int column) {
        return headings.isEmpty() ? "" : headings.get(column).strip();
    }

    /** What messages call a column: by its heading, or else by its number. */
    public String columnName(int column) {
        return "column " + (heading(column).isEmpty() ? Integer.toString(column) : Quoted.of(heading(column)));
    }
}
