package pelorus.acquisition.sigmf;

import java.io.IOException;
import java.io.InputStream;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.stream.BlockStream;

/** The bytes of a file or a member, and none of what follows it in an archive. */
final class BoundedStream extends BlockStream {
    private final InputStream in;
    private long bytesLeft;

    BoundedStream(Blob file) throws IOException {
        in = file.open();
        bytesLeft = file.sizeBytes();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = bytesLeft == 0 ? -1 : in.read(into, offset, (int) Math.min(length, bytesLeft));
        bytesLeft -= Math.max(count, 0);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
