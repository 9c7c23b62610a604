package pelorus.acquisition.matrix;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.pcm.SampleType;

/** Real or complex numbers in rows and columns. Turning it, or taking a part of it, moves no data. */
public record Matrix(
        long rows, long columns, Plane real, @Nullable Plane imaginary) {
    /** The floats of a temporary store, row after row, each imaginary part behind its real one. */
    public static Matrix ofRows(Store store, long rows, int columns, String typeName) {
        SampleType type = PcmFormat.typeNamed(typeName);
        long stepBytes = (type.complex() ? 2L : 1L) * type.bytes();
        Plane real = new Plane(store, 0, columns * stepBytes, stepBytes, type, false);
        return new Matrix(rows, columns, real, type.complex() ? real.movedBy(type.bytes()) : null);
    }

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
