package pelorus.acquisition.recording;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pelorus.acquisition.pcm.PcmReader;
import pelorus.acquisition.stream.Blocking;
import pelorus.acquisition.stream.SourceBase;
import pelorus.api.tuning.Retunable;
import pelorus.support.settings.Parsers;

/** One pass through a take, with its files side by side. */
public final class RecordingSetSource extends SourceBase implements Retunable {
    /** A change of carrier below this share moves no bearing noticeably. */
    private static final double SAME_CARRIER = 1e-3;

    private final List<Cursor> cursors = new ArrayList<>();
    private final float[] partSamples;
    private final int blockSamples;
    private long samplesLeft;

    public RecordingSetSource(RecordingSet take, long firstSample) throws IOException {
        super(take.format());
        samplesLeft = format.lengthSamples().orElseThrow() - firstSample;
        if (firstSample == 0) {
            take.warnings().forEach(this::warn);
        }
        int parts = take.parts().size();
        int bufferBytes = Math.max(2048, PcmReader.BUFFER_BYTES / parts);
        int widest = take.parts().stream()
                .mapToInt(part -> part.format().floatsPerSample())
                .max()
                .orElseThrow();
        blockSamples = parts == 1 ? Integer.MAX_VALUE : Math.max(1, bufferBytes / 2 / widest);
        partSamples = new float[parts == 1 ? 0 : blockSamples * widest];
        for (Recording part : take.parts()) {
            cursors.add(Blocking.orClose(this, () -> new Cursor(part, firstSample, bufferBytes)));
        }
    }

    @Override
    public int read(float[] into, int firstSample, int maxSamples) throws IOException {
        if (samplesLeft <= 0) {
            return END;
        }
        int samples = (int) Math.min(samplesLeft, Math.min(maxSamples, blockSamples));
        for (int i = 0; i < cursors.size(); i++) {
            samples = (int) Math.min(samples, cursors.get(i).available());
        }
        int column = firstSample * format.floatsPerSample();
        boolean alone = cursors.size() == 1;
        for (int i = 0; i < cursors.size(); i++) {
            Cursor cursor = cursors.get(i);
            if (!cursor.read(alone ? into : partSamples, alone ? firstSample : 0, samples)) {
                warn(cursor.recording.data().name() + " became shorter while it was read");
                samplesLeft = 0;
                return END;
            }
            column += alone ? 0 : spread(cursor.recording.format().floatsPerSample(), samples, into, column);
            checkAgainstFirst(cursor);
        }
        samplesLeft -= samples;
        return samples;
    }

    /** Copies one file's channels into their columns, and returns how many those are. */
    private int spread(int width, int samples, float[] into, int column) {
        int stride = format.floatsPerSample();
        for (int value = 0; value < width; value++) {
            for (int n = 0; n < samples; n++) {
                into[column + value + n * stride] = partSamples[value + n * width];
            }
        }
        return width;
    }

    private void checkAgainstFirst(Cursor cursor) {
        double carrierHz = cursor.span().carrierHz();
        double assumedHz = format.carrierHz().orElse(carrierHz);
        if (carrierHz > 0 && Math.abs(carrierHz - assumedHz) > SAME_CARRIER * assumedHz) {
            warn(cursor.recording.data().name() + " is tuned to " + Parsers.plain(carrierHz)
                    + " Hz here, not to the first carrier of " + Parsers.plain(assumedHz) + " Hz");
        }
        if (cursor.lostBeforeLastRead() != samplesLostBeforeLastRead()) {
            warn("the files skip different samples here, so their channels are no longer in step");
        }
    }

    @Override
    public double carrierRatio() {
        double carrierHz = cursors.get(0).span().carrierHz();
        return carrierHz > 0 ? carrierHz / format.carrierHz().orElse(carrierHz) : 1;
    }

    @Override
    public long samplesLostBeforeLastRead() {
        return cursors.get(0).lostBeforeLastRead();
    }

    @Override
    public Optional<Instant> timeOfLastRead() {
        return cursors.get(0).timeOfLastRead();
    }

    @Override
    public void close() {
        cursors.forEach(Blocking::close);
    }
}
