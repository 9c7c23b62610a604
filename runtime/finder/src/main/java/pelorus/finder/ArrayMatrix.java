package pelorus.finder;

import java.util.stream.Stream;
import pelorus.acquisition.data.DataMatrix;
import pelorus.api.BadInputException;

/** A caller's own arrays as a matrix. They are not copied. */
public final class ArrayMatrix implements DataMatrix {
    private final double[][][] parts;

    /** The rows of the real part and, for a complex matrix, those of the imaginary part. */
    public ArrayMatrix(double[][]... parts) {
        this.parts = parts.clone();
        if (Stream.of(parts)
                .anyMatch(part -> part.length != rows() || Stream.of(part).anyMatch(row -> row.length != columns()))) {
            throw new BadInputException("The matrix has rows or parts of different lengths. Give each the same.");
        }
    }

    @Override
    public String name() {
        return "The matrix";
    }

    @Override
    public long rows() {
        return parts[0].length;
    }

    @Override
    public int columns() {
        return rows() == 0 ? 0 : parts[0][0].length;
    }

    @Override
    public boolean isComplex() {
        return parts.length > 1;
    }

    @Override
    public Cells byRows() {
        return (row, column, part) -> parts[part][(int) row][column];
    }
}
