package pelorus.frontend.spectra;

import java.util.List;
import java.util.stream.IntStream;
import pelorus.api.source.StreamFormat;
import pelorus.numerics.kernel.Kernel;

/** Picks the array's channels out of interleaved samples: one row for each, or two for I and Q. */
public final class Deinterleaver {
    // A tile of the input stays in the first-level cache while every row is taken from it.
    private static final int TILE_FLOATS = 4096;
    // Shorter pieces of a row are over before the processor sees that it should fetch ahead.
    private static final int MIN_TILE_SAMPLES = 128;
    private static final int LINE_FLOATS = 16;

    private final Kernel kernel;
    private final int[] columns;
    private final int width;
    private final int tileSamples;

    @SuppressWarnings("UnusedVariable") // written only so that the JIT keeps the reads of fetch
    private int fetched;

    public Deinterleaver(StreamFormat format, List<Integer> channels, Kernel kernel) {
        this.kernel = kernel;
        int parts = format.complex() ? 2 : 1;
        columns = IntStream.range(0, parts * channels.size())
                .map(row -> parts * channels.get(row / parts) + row % parts)
                .toArray();
        width = format.floatsPerSample();
        tileSamples = Math.max(MIN_TILE_SAMPLES, TILE_FLOATS / width / 16 * 16);
    }

    public int rows() {
        return columns.length;
    }

    /** Copies {@code count} samples to the rows, from column {@code at} on. */
    public void copy(float[] samples, int firstSample, int count, float[][] rows, int at) {
        for (int done = 0; done < count; done += tileSamples) {
            int tile = Math.min(count - done, tileSamples);
            int start = (firstSample + done) * width;
            if (width > 2 * LINE_FLOATS) {
                fetch(samples, start, start + tile * width);
            }
            for (int row = 0; row < columns.length; ) {
                if (row + 3 < columns.length && areNeighbours(row)) {
                    kernel.transposeFour(samples, start + columns[row], width, tile, rows, row, at + done);
                    row += 4;
                } else {
                    copyColumn(samples, start + columns[row], tile, rows[row], at + done);
                    row++;
                }
            }
        }
    }

    private boolean areNeighbours(int row) {
        return columns[row + 1] == columns[row] + 1
                && columns[row + 2] == columns[row] + 2
                && columns[row + 3] == columns[row] + 3;
    }

    /** Reads a tile into the cache in order, which the processor streams; it does not stream a wide array's strides. */
    private void fetch(float[] samples, int from, int to) {
        int bits = 0;
        for (int i = from; i < to; i += LINE_FLOATS) {
            bits ^= Float.floatToRawIntBits(samples[i]);
        }
        fetched = bits;
    }

    private void copyColumn(float[] samples, int from, int count, float[] row, int at) {
        for (int n = at, source = from; n < at + count; n++, source += width) {
            row[n] = samples[source];
        }
    }
}
