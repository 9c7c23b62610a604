package pelorus.acquisition.file;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.RandomAccessFile;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import pelorus.acquisition.file.PipeSource.Place;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.stream.Blocking;
import pelorus.acquisition.wav.WavHeader;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;

/** Opens inputs that can be read only once. */
final class Pipes {
    static final String STANDARD_INPUT = "standard input";

    /** Standard input stays open, for the source that takes over. */
    private static final Closeable KEEP_OPEN = () -> {};

    private Pipes() {}

    static SampleSource standardInput(InputStream stream, Settings settings, String bookmark) throws IOException {
        InputStream in = stream.markSupported() ? stream : new BufferedInputStream(stream);
        Optional<Place> place = Place.from(bookmark);
        if (place.isPresent()) {
            return new PipeSource(STANDARD_INPUT, in, KEEP_OPEN, place.get());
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
        try {
            // Through the channel, since an interrupt ends that read.
            byte[] head = new byte[WavHeader.MAGIC_BYTES];
            int length = Channels.newInputStream(file.getChannel()).readNBytes(head, 0, head.length);
            PushbackInputStream in = new PushbackInputStream(file, head.length);
            in.unread(head, 0, length);
            Optional<Place> place = Place.from(bookmark);
            return place.isPresent() && !WavHeader.begins(head)
                    ? new PipeSource(pipe.toString(), in, file, place.get())
                    : begin(pipe.toString(), in, file, Arrays.copyOf(head, length), settings);
        } catch (IOException | RuntimeException e) {
            Blocking.close(file);
            throw e;
        }
    }

    private static FileInputStream openNamed(Path pipe) throws IOException {
        try {
            // Opening a pipe both ways never waits, and counts as the writer that a reader waits for.
            return Blocking.open(
                    () -> new FileInputStream(pipe.toFile()), () -> new RandomAccessFile(pipe.toFile(), "rw").close());
        } catch (FileNotFoundException e) {
            throw new BadInputException("Cannot read " + e.getMessage() + ". Check its path and its permissions.", e);
        }
    }

    private static SampleSource begin(String name, InputStream in, Closeable owner, byte[] head, Settings settings)
            throws IOException {
        if (!WavHeader.begins(head)) {
            PcmFormat raw = OtherFormats.requireRaw(name, head, settings);
            return new PipeSource(name, in, owner, new Place(raw, WavHeader.TO_THE_END));
        }
        WavHeader header = WavHeader.read(in, name);
        PipeSource source = new PipeSource(name, in, owner, new Place(header.format(), header.promisedSamples()));
        header.format().conflict(name, settings).ifPresent(source.warnings::add);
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
