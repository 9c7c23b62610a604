package pelorus.acquisition.matrix;

import java.util.List;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.support.settings.Quoted;

/**
 * Real or complex numbers in rows and columns. Turning it, or taking a part of it, moves no data.
 *
 * @param name what messages call it
 * @param planes the real parts, and then any imaginary ones
 * @param headings one for each column, or none
 * @param rowNames one for each row, or none
 * @param warnings what was noticed in reading it
 */
public record Matrix(
        String name,
        long rows,
        long columns,
        List<Plane> planes,
        List<String> headings,
        List<String> rowNames,
        List<String> warnings) {

    Matrix(String name, long rows, long columns, List<Plane> planes) {
        this(name, rows, columns, planes, List.of(), List.of(), List.of());
    }

    /** Numbers that lie row after row, without gaps. */
    static Matrix ofRows(String name, long rows, long columns, List<Plane> packed) {
        return new Matrix(
                name,
                rows,
                columns,
                packed.stream().map(plane -> plane.inRowsOf(columns)).toList());
    }

    /** The floats of a temporary store. */
    public static Matrix ofRows(Store store, long rows, int columns, String typeName) {
        return ofRows(store.name(), rows, columns, Plane.packed(store, 0, PcmFormat.typeNamed(typeName), false));
    }

    public Matrix labelled(List<String> headings, List<String> rowNames, List<String> warnings) {
        return new Matrix(name, rows, columns, planes, headings, rowNames, warnings);
    }

    public Matrix transposed() {
        List<Plane> turned = planes.stream().map(Plane::transposed).toList();
        return new Matrix(name, columns, rows, turned, rowNames, headings, warnings);
    }

    public Matrix someColumns(long first, long count) {
        List<Plane> moved =
                planes.stream().map(plane -> plane.fromColumn(first)).toList();
        List<String> kept = headings.stream().skip(first).limit(count).toList();
        return new Matrix(name, rows, count, moved, kept, rowNames, warnings);
    }

    public Matrix withoutFirstRow() {
        return transposed().someColumns(1, rows - 1).transposed();
    }

    public boolean isComplex() {
        return planes.size() == 2;
    }

    /** Empty where there is none. */
    public String heading(int column) {
        return headings.isEmpty() ? "" : headings.get(column).strip();
    }

    /** What messages call a column: by its heading, or else by its number. */
    public String columnName(int column) {
        return "column " + (heading(column).isEmpty() ? Integer.toString(column) : Quoted.of(heading(column)));
    }

    String shape() {
        return rows + " x " + columns;
    }
}
