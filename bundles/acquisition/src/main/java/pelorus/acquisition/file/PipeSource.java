package pelorus.acquisition.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.List;
import java.util.Optional;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.pcm.PcmReader;
import pelorus.acquisition.stream.Blocking;
import pelorus.acquisition.stream.Warnings;
import pelorus.acquisition.wav.WavHeader;
import pelorus.api.source.Delivery;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;
import pelorus.support.io.Threads;
import pelorus.support.swap.Bookmark;

/** Samples from a pipe. A read that is waiting outlasts {@link #close()}, so that no byte is taken and then lost. */
final class PipeSource implements SampleSource {
    /** What a successor must know, since the header has gone by. */
    record Place(PcmFormat format, long samplesLeft) {
        private static final String KIND = "pipe";

        static Optional<Place> from(String bookmark) {
            List<String> fields = Bookmark.fields(bookmark, KIND);
            if (fields.isEmpty()) {
                return Optional.empty();
            }
            PcmFormat format = new PcmFormat(
                    PcmFormat.typeNamed(fields.get(0)),
                    Integer.parseInt(fields.get(1)),
                    Double.parseDouble(fields.get(2)));
            return Optional.of(new Place(format, Long.parseLong(fields.get(3))));
        }

        String bookmark() {
            return Bookmark.of(
                    KIND, format.type().name() + " " + format.channels() + " " + format.rateHz() + " " + samplesLeft);
        }
    }

    private static final int PATIENCE_MS = 100;
    private static final int MAX_CHUNK_BYTES = 1 << 20;

    private final String name;
    private final PushbackInputStream in;
    private boolean ended;
    private final Closeable owner;
    private final PcmFormat pcm;
    private final StreamFormat format;
    private final PcmReader reader;
    final Warnings warnings = new Warnings();
    private long samplesLeft;
    private boolean reading;
    private boolean closed;

    PipeSource(String name, InputStream in, Closeable owner, Place place) {
        this.name = name;
        this.owner = owner;
        pcm = place.format();
        format = pcm.stream(Delivery.PIPED);
        this.in = new PushbackInputStream(in, WavHeader.MAGIC_BYTES);
        reader = new PcmReader(this.in, pcm, PcmReader.BUFFER_BYTES);
        samplesLeft = place.samplesLeft();
    }

    @Override
    public StreamFormat format() {
        return format;
    }

    @Override
    public int read(float[] into, int firstSample, int maxSamples) throws IOException {
        beginRead();
        try {
            if (samplesLeft == 0 && (ended || !samplesFollow())) {
                ended = true;
                return END;
            }
            int samples = reader.read(into, firstSample, (int) Math.min(maxSamples, samplesLeft));
            if (samples == END) {
                noteEnd();
            } else if (samplesLeft != WavHeader.TO_THE_END) {
                samplesLeft -= samples;
            }
            return samples;
        } finally {
            endRead();
        }
    }

    private boolean samplesFollow() throws IOException {
        // A writer may keep the pipe open after a whole WAV, so this must not wait for its end.
        for (int waitedMs = 0; in.available() < WavHeader.MAGIC_BYTES && waitedMs < PATIENCE_MS; waitedMs += 10) {
            Threads.untilInterrupted(() -> Thread.sleep(10));
        }
        byte[] next = in.readNBytes(Math.min(in.available(), WavHeader.MAGIC_BYTES));
        if (!WavHeader.areSamples(next, MAX_CHUNK_BYTES)) {
            return false;
        }
        in.unread(next);
        warnings.add(WavHeader.tooLong(name));
        samplesLeft = WavHeader.TO_THE_END;
        return true;
    }

    private void noteEnd() {
        ended = true;
        if (samplesLeft != WavHeader.TO_THE_END) {
            warnings.add(WavHeader.cutOff(name, samplesLeft));
        } else if (reader.strayBytes() > 0) {
            warnings.add(PcmReader.strayWarning(name, reader.strayBytes()));
        }
        samplesLeft = 0;
    }

    @Override
    public List<String> takeWarnings() {
        return warnings.take();
    }

    @Override
    public String bookmark() {
        return new Place(pcm, samplesLeft).bookmark();
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (!reading) {
            Blocking.close(owner);
        }
    }

    private synchronized void beginRead() throws IOException {
        if (closed) {
            throw new IOException(name + " was closed.");
        }
        reading = true;
    }

    private synchronized void endRead() {
        reading = false;
        if (closed) {
            close();
        }
    }
}
