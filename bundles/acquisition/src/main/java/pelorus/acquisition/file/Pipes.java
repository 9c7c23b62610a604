package pelorus.acquisition.file;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import pelorus.acquisition.audio.WavHeader;
import pelorus.acquisition.stream.Blocking;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.support.swap.Bookmark;

/** Opens inputs that can be read only once. */
final class Pipes {
    static final String STANDARD_INPUT = "standard input";

    /** Standard input stays open, for the source that takes over. */
    private static final Closeable KEEP_OPEN = () -> {};

    private Pipes() {}

    static SampleSource standardInput(InputStream stream, Settings settings, String bookmark) throws IOException {
        InputStream in = stream.markSupported() ? stream : new BufferedInputStream(stream);
        List<String> place = Bookmark.fields(bookmark, PipeSource.BOOKMARK_KIND);
        if (!place.isEmpty()) {
            return PipeSource.resumed(STANDARD_INPUT, in, KEEP_OPEN, place);
        }
        Blocking.open(
                () -> {
                    peek(in);
                    return KEEP_OPEN;
                },
                KEEP_OPEN);
        return begin(STANDARD_INPUT, in, KEEP_OPEN, peek(in), settings);
    }

    /** Waits for a writer. After a swap the writer may be a new one, which a WAV header then shows. */
    static SampleSource named(Path pipe, Settings settings, String bookmark) throws IOException {
        FileInputStream file = openNamed(pipe);
        return Blocking.orClose(file, () -> {
            // Through the channel, since an interrupt ends that read.
            byte[] head = new byte[WavHeader.MAGIC_BYTES];
            int length = Channels.newInputStream(file.getChannel()).readNBytes(head, 0, head.length);
            PushbackInputStream in = new PushbackInputStream(file, head.length);
            in.unread(head, 0, length);
            List<String> place = Bookmark.fields(bookmark, PipeSource.BOOKMARK_KIND);
            return place.isEmpty() || WavHeader.begins(head)
                    ? begin(pipe.toString(), in, file, Arrays.copyOf(head, length), settings)
                    : PipeSource.resumed(pipe.toString(), in, file, place);
        });
    }

    private static FileInputStream openNamed(Path pipe) throws IOException {
        try {
            // Opening a pipe both ways never waits, and counts as the writer that a reader waits for.
            Closeable release = () -> FileChannel.open(pipe, READ, WRITE).close();
            return Blocking.open(() -> new FileInputStream(pipe.toFile()), release);
        } catch (FileNotFoundException e) {
            throw new BadInputException("Cannot read " + e.getMessage() + ". Check its path and its permissions.", e);
        }
    }

    private static SampleSource begin(String name, InputStream in, Closeable owner, byte[] head, Settings settings)
            throws IOException {
        if (!WavHeader.begins(head)) {
            return new PipeSource(name, in, owner, FileFormat.requireRaw(name, head, settings), WavHeader.TO_THE_END);
        }
        WavHeader header = new WavHeader(in, name);
        PipeSource source = new PipeSource(name, in, owner, header.format(), header.promisedSamples());
        header.format().conflict(name, settings).ifPresent(source::warn);
        return source;
    }

    private static byte[] peek(InputStream in) throws IOException {
        synchronized (in) { // a peek that was given up may still be waiting
            in.mark(WavHeader.MAGIC_BYTES);
            byte[] head = in.readNBytes(WavHeader.MAGIC_BYTES);
            in.reset();
            in.mark(0); // lets large reads pass the stream's small buffer by
            return head;
        }
    }
}
