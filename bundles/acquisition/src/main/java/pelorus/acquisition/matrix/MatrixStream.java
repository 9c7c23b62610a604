package pelorus.acquisition.matrix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import pelorus.acquisition.stream.BlockStream;

/** A matrix with a row for each sample, as interleaved little-endian floats. */
final class MatrixStream extends BlockStream {
    private static final int BLOCK_BYTES = 256 << 10;

    private final Matrix matrix;
    private final int columns;
    private final int rowBytes;
    private final int blockRows;
    private final ByteBuffer block;
    private final byte[] stored;
    private long position;
    private long blockStart;

    MatrixStream(Matrix matrix) {
        this.matrix = matrix;
        columns = (int) matrix.columns();
        rowBytes = columns * matrix.planes().size() * Float.BYTES;
        long widestBytes =
                matrix.planes().stream().mapToLong(Plane::rowStepBytes).reduce(rowBytes, Math::max);
        blockRows = (int) Math.max(1, Math.min(4096, BLOCK_BYTES / widestBytes));
        block = ByteBuffer.allocate(blockRows * rowBytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .limit(0);
        stored = new byte[(int) (blockRows * widestBytes)];
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (position >= matrix.rows() * rowBytes) {
            return -1;
        }
        if (position >= blockStart + block.limit()) {
            fill(position / rowBytes);
        }
        int at = (int) (position - blockStart);
        int count = Math.min(length, block.limit() - at);
        block.get(at, into, offset, count);
        position += count;
        return count;
    }

    @Override
    public long skip(long bytes) {
        position += bytes;
        return bytes;
    }

    private void fill(long firstRow) throws IOException {
        int rows = (int) Math.min(blockRows, matrix.rows() - firstRow);
        blockStart = firstRow * rowBytes;
        block.limit(rows * rowBytes);
        List<Plane> planes = matrix.planes();
        for (int part = 0; part < planes.size(); part++) {
            Plane plane = planes.get(part);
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
                int to = (column * planes.size() + part) * Float.BYTES;
                int from = (int) (column % together * plane.columnStepBytes());
                for (int row = 0; row < rows; row++) {
                    block.putFloat(to + row * rowBytes, (float)
                            plane.decode(bytes, from + row * (int) plane.rowStepBytes()));
                }
            }
        }
    }
}
