package pelorus.acquisition.matrix;

import java.io.IOException;
import java.nio.ByteBuffer;
import pelorus.acquisition.recording.SampleReader;

/** Reads the numbers of a matrix through a block of rows, so that going down the rows is fast. For one thread. */
public final class MatrixRows {
    private static final int BLOCK_BYTES = 256 << 10;

    private final Matrix matrix;

    private final int columns;
    private final int parts;
    private final int blockRows;
    private final double[] block;
    private final byte[] stored;
    private long firstRow;
    private int rows;

    public MatrixRows(Matrix matrix) {
        this.matrix = matrix;

        columns = (int) matrix.columns();
        parts = matrix.planes().size();
        long rowBytes = (long) columns * parts * Double.BYTES;
        long widestBytes =
                matrix.planes().stream().mapToLong(Plane::rowStepBytes).reduce(rowBytes, Math::max);
        blockRows = (int) Math.max(1, Math.min(Math.min(4096, matrix.rows()), BLOCK_BYTES / widestBytes));
        block = new double[blockRows * columns * parts];
        stored = new byte[(int) (blockRows * widestBytes)];
    }

    /** {@code part} is 0 for the real part, and 1 for the imaginary one. */
    public double at(long row, int column, int part) throws IOException {
        if (row < firstRow || row >= firstRow + rows) {
            fill(row);
        }
        return block[((int) (row - firstRow) * columns + column) * parts + part];
    }

    /** Some columns as the channels of a recording, with a row for each sample. */
    SampleReader asSamples(int[] channels) {
        return (place, skipped, into, firstSample, samples) -> {
            int at = firstSample * channels.length * parts;
            for (long row = place + skipped; row < place + skipped + samples; row++) {
                for (int column : channels) {
                    for (int part = 0; part < parts; part++) {
                        into[at++] = (float) matrix.planes().get(part).asSample(at(row, column, part));
                    }
                }
            }
            return true;
        };
    }

    private void fill(long fromRow) throws IOException {
        firstRow = fromRow;
        rows = (int) Math.min(blockRows, matrix.rows() - firstRow);
        for (int part = 0; part < parts; part++) {
            Plane plane = matrix.planes().get(part);
            // One read serves all columns where they lie side by side.
            int together = plane.columnStepBytes() * columns <= plane.rowStepBytes() ? columns : 1;
            ByteBuffer bytes = ByteBuffer.wrap(stored).order(plane.type().order());
            for (int column = 0; column < columns; column++) {
                if (column % together == 0) {
                    long length = plane.byteOf(rows - 1L, together - 1L)
                            - plane.firstByte()
                            + plane.type().bytes();
                    plane.store().read(plane.byteOf(firstRow, column), stored, (int) length);
                }
                int from = (int) (column % together * plane.columnStepBytes());
                for (int row = 0; row < rows; row++) {
                    block[(row * columns + column) * parts + part] =
                            plane.decode(bytes, from + row * (int) plane.rowStepBytes());
                }
            }
        }
    }
}
