package pelorus.acquisition.sigmf;

import java.io.IOException;
import java.io.InputStream;
import pelorus.acquisition.stream.BlockStream;

/** The first bytes of a stream, counted as they are read. */
final class BoundedStream extends BlockStream {
    private final InputStream in;
    private final long sizeBytes;
    private long position;
    private long alarmAt = Long.MAX_VALUE;
    private Runnable alarm = () -> {};

    BoundedStream(InputStream in, long sizeBytes) {
        this.in = in;
        this.sizeBytes = sizeBytes;
    }

    /** Runs {@code onExcess}, which should throw, once this many further bytes have been read. */
    void allow(long bytes, Runnable onExcess) {
        alarmAt = position + bytes;
        alarm = onExcess;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (position > alarmAt) {
            alarm.run();
        }
        int count = position == sizeBytes ? -1 : in.read(into, offset, (int) Math.min(length, sizeBytes - position));
        position += Math.max(count, 0);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
