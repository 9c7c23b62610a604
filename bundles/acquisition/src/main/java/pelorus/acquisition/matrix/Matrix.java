package pelorus.acquisition.matrix;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Real or complex numbers in rows and columns. Turning it, or taking a part of it, moves no data. */
public record Matrix(
        long rows, long columns, Plane real, @Nullable Plane imaginary) {
    public Matrix transposed() {
        return map(columns, rows, plane -> plane.withSteps(plane.columnStepBytes(), plane.rowStepBytes()));
    }

    public Matrix someColumns(long first, long count) {
        return map(rows, count, plane -> plane.movedBy(first * plane.columnStepBytes()));
    }

    /** With integers as they are, and not as shares of a full scale. */
    public Matrix unscaled() {
        return map(rows, columns, Plane::unscaled);
    }

    List<Plane> planes() {
        return imaginary == null ? List.of(real) : List.of(real, imaginary);
    }

    String shape() {
        return rows + " x " + columns;
    }

    private Matrix map(long newRows, long newColumns, UnaryOperator<Plane> change) {
        return new Matrix(newRows, newColumns, change.apply(real), imaginary == null ? null : change.apply(imaginary));
    }
}
