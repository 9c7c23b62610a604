package pelorus.acquisition.audio;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.recording.Recording;
import pelorus.acquisition.recording.SampleReader;
import pelorus.api.BadInputException;

/** The samples of a FLAC file. */
public final class Flac implements SampleReader {
    /** Tags that some programs put after the last frame. */
    private static final int TRAILER_BYTES = 64 << 10;

    private static final int MAX_FALSE_STARTS = 256;

    private record End(long sample, boolean endsFile) {}

    private final String name;
    private final InputStream in;
    private final BitReader bits;
    private final FrameDecoder decoder;

    private long samplesRead;

    private Flac(Blob file, StreamInfo info) throws IOException {
        name = file.name();
        in = file.openAt(info.firstByte());
        bits = new BitReader(in);
        decoder = new FrameDecoder(info);
    }

    public static Recording recording(Blob file) throws IOException {
        StreamInfo info = StreamInfo.read(file);
        PcmFormat format =
                PcmFormat.stated(file.name(), PcmFormat.typeNamed("ri32_le"), info.channels(), info.rateHz());
        End end = endOfLastFrame(file, info);
        long samples = end.sample == 0 ? 0 : end.sample - firstSample(file, info);
        if (samples <= 0 || (samples < info.samples() && !end.endsFile)) {
            throw AudioFiles.cutOff(file.name());
        }
        Recording recording = Recording.of(file.name(), format, bufferBytes -> new Flac(file, info), 0, samples);
        return samples >= info.samples()
                ? recording
                : recording.withWarning(file.name() + " holds " + samples + " of the " + info.samples()
                        + " samples that its header states, so it is a piece of a longer recording, or cut off");
    }

    public static boolean begins(Blob file) throws IOException {
        return StreamInfo.tagBytes(file) >= 0;
    }

    private static long firstSample(Blob file, StreamInfo info) throws IOException {
        try (Flac start = new Flac(file, info)) {
            start.decodeFrame();
            return start.decoder.firstSample();
        }
    }

    /** Tells the length, and so a file that is cut off, without decoding it all. 0 if the end holds no whole frame. */
    private static End endOfLastFrame(Blob file, StreamInfo info) throws IOException {
        long firstByte = Math.max(info.firstByte(), file.sizeBytes() - 3L * info.maxBlockBytes() - TRAILER_BYTES);
        byte[] tail = file.readUpTo(firstByte, (int) Math.max(0, file.sizeBytes() - firstByte));
        FrameDecoder decoder = new FrameDecoder(info);
        int falseStarts = 0;
        for (int at = tail.length - 2; at >= 0 && falseStarts < MAX_FALSE_STARTS; at--) {
            if (tail[at] == -1 && (tail[at + 1] & 0xFE) == 0xF8) {
                ByteArrayInputStream rest = new ByteArrayInputStream(tail, at, tail.length - at);
                BitReader bits = new BitReader(rest);
                try {
                    decoder.decode(bits);
                    return new End(decoder.endSample(), bits.isAtEnd());
                } catch (IOException noFrame) {
                    falseStarts += tail.length - at - rest.available() > 8192 ? 1 : 0; // only the slow ones
                }
            }
        }
        return new End(0, false);
    }

    @Override
    public boolean read(long place, long skipped, float[] into, int firstSample, int samples) {
        for (int n = 0; n < samples; n++) {
            while (skipped + n >= samplesRead) {
                decodeFrame();
            }
            decoder.copy((int) (samplesRead - skipped - n), into, firstSample + n);
        }
        return true;
    }

    private void decodeFrame() {
        try {
            decoder.decode(bits);
        } catch (IOException e) {
            String cure = "Copy it again, or skip the damage: " + AudioFiles.ffmpeg(name);
            throw new BadInputException(name + " is damaged after sample " + samplesRead + ". " + cure, e);
        }
        samplesRead += decoder.endSample() - decoder.firstSample();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
