package pelorus.finder.separation;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import pelorus.api.source.StreamFormat;
import pelorus.audio.beam.SampleRing;

/** A ring in a scratch file, so that memory is bounded however long a frame is and however high the rate. */
final class FileRing extends SampleRing implements Closeable {
    private final FileChannel file;
    private final ByteBuffer bytes = ByteBuffer.allocateDirect(64 << 10).order(ByteOrder.nativeOrder());
    private final FloatBuffer floats = bytes.asFloatBuffer();

    FileRing(Path folder, StreamFormat format, long capacitySamples) throws IOException {
        super(format, capacitySamples);
        file = FileChannel.open(Files.createTempFile(folder, ".samples", ""), READ, WRITE, DELETE_ON_CLOSE);
    }

    @Override
    protected void store(long place, float[] values, int first, int count) {
        for (int done = 0; done < count; done += floats.capacity()) {
            int part = Math.min(count - done, floats.capacity());
            floats.put(0, values, first + done, part);
            transfer(place + done, part, true);
        }
    }

    @Override
    protected void load(long place, float[] values, int first, int count) {
        for (int done = 0; done < count; done += floats.capacity()) {
            int part = Math.min(count - done, floats.capacity());
            transfer(place + done, part, false);
            floats.get(0, values, first + done, part);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void transfer(long place, int count, boolean toFile) {
        bytes.clear().limit(count * Float.BYTES);
        try {
            while (bytes.hasRemaining()) {
                long at = place * Float.BYTES + bytes.position();
                if ((toFile ? file.write(bytes, at) : file.read(bytes, at)) < 0) {
                    throw new IOException("the scratch file of --separate was cut short");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
