package pelorus.acquisition.matrix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import pelorus.acquisition.stream.BlockStream;

/** Some columns of a matrix with a row for each sample, as interleaved little-endian floats. */
final class MatrixStream extends BlockStream {
    private final Matrix matrix;
    private final MatrixRows numbers;
    private final int[] columns;
    private final int parts;
    private final ByteBuffer sample;
    private long position;

    MatrixStream(Matrix matrix, int[] columns) {
        this.matrix = matrix;
        this.columns = columns;
        numbers = new MatrixRows(matrix);
        parts = matrix.planes().size();
        sample = ByteBuffer.allocate(columns.length * parts * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        long row = position / sample.capacity();
        if (row >= matrix.rows()) {
            return -1;
        }
        sample.clear();
        for (int column : columns) {
            for (int part = 0; part < parts; part++) {
                sample.putFloat((float) numbers.at(row, column, part));
            }
        }
        int at = (int) (position - row * sample.capacity());
        int count = Math.min(length, sample.capacity() - at);
        sample.get(at, into, offset, count);
        position += count;
        return count;
    }

    @Override
    public long skip(long bytes) {
        position += bytes;
        return bytes;
    }
}
