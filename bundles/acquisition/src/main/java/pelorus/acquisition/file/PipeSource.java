package pelorus.acquisition.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.List;
import pelorus.acquisition.audio.WavHeader;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.pcm.PcmReader;
import pelorus.acquisition.pcm.SampleType;
import pelorus.acquisition.stream.Blocking;
import pelorus.acquisition.stream.SourceBase;
import pelorus.api.source.Delivery;
import pelorus.support.io.Threads;
import pelorus.support.swap.Bookmark;

/** Samples from a pipe. A read that is waiting outlasts {@link #close()}, so that no byte is taken and then lost. */
final class PipeSource extends SourceBase {
    static final String BOOKMARK_KIND = "pipe";

    private static final int PATIENCE_MS = 100;
    private static final int MAX_CHUNK_BYTES = 1 << 20;

    private final String name;
    private final PushbackInputStream in;
    private final Closeable owner;
    private final PcmFormat pcm;
    private final PcmReader reader;
    private long samplesLeft;
    private boolean ended;
    private boolean reading;
    private boolean closed;

    PipeSource(String name, InputStream in, Closeable owner, PcmFormat pcm, long samplesLeft) {
        super(pcm.stream(Delivery.PIPED));
        this.name = name;
        this.in = new PushbackInputStream(in, WavHeader.MAGIC_BYTES);
        this.owner = owner;
        this.pcm = pcm;
        this.samplesLeft = samplesLeft;
        reader = new PcmReader(this.in, pcm, PcmReader.BUFFER_BYTES);
    }

    /** Goes on from the fields of a predecessor's {@link #bookmark}, since the header has gone by. */
    static PipeSource resumed(String name, InputStream in, Closeable owner, List<String> fields) {
        SampleType type = PcmFormat.typeNamed(fields.get(0));
        PcmFormat pcm = new PcmFormat(type, Integer.parseInt(fields.get(1)), Double.parseDouble(fields.get(2)));
        return new PipeSource(name, in, owner, pcm, Long.parseLong(fields.get(3)));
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
        warn(WavHeader.tooLong(name));
        samplesLeft = WavHeader.TO_THE_END;
        return true;
    }

    private void noteEnd() {
        ended = true;
        if (samplesLeft != WavHeader.TO_THE_END) {
            warn(WavHeader.cutOff(name, samplesLeft));
        } else if (reader.strayBytes() > 0) {
            warn(PcmReader.strayWarning(name, reader.strayBytes()));
        }
        samplesLeft = 0;
    }

    @Override
    public String bookmark() {
        String fields = pcm.type().name() + " " + pcm.channels() + " " + pcm.rateHz() + " " + samplesLeft;
        return Bookmark.of(BOOKMARK_KIND, fields);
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
