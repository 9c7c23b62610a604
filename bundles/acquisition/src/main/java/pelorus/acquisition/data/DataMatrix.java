package pelorus.acquisition.data;

import java.io.IOException;
import java.util.List;

/** Real or complex numbers in rows and columns, which may be more than memory holds. */
public interface DataMatrix {
    /** A reader of the numbers, for one thread. */
    @FunctionalInterface
    interface Cells {
        /** {@code part} is 0 for the real part, and 1 for the imaginary part of a complex matrix. */
        double at(long row, int column, int part) throws IOException;
    }

    /** What messages call it. */
    String name();

    long rows();

    int columns();

    boolean isComplex();

    /** Cells that are quick to read row after row. */
    Cells byRows();

    /** Cells that are quick to read column after column. */
    default Cells byColumns() {
        return byRows();
    }

    /** What was noticed in reading it. */
    default List<String> warnings() {
        return List.of();
    }

    /** What messages call a column. */
    default String columnName(int column) {
        return "column " + column;
    }

    /** The column's number in its source, where some were left out. */
    default int sourceColumn(int column) {
        return column;
    }
}
