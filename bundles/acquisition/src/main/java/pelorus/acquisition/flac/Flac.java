package pelorus.acquisition.flac;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import pelorus.acquisition.audio.AudioFiles;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.recording.Recording;
import pelorus.acquisition.stream.BlockStream;
import pelorus.api.BadInputException;
import pelorus.support.io.Shell;

/** A FLAC file as a stream of 32-bit PCM. */
public final class Flac extends BlockStream {
    /** Tags that some programs put after the last frame. */
    private static final int TRAILER_BYTES = 64 << 10;

    private static final int MAX_FALSE_STARTS = 256;

    private final String name;
    private final InputStream in;
    private final BitReader bits;
    private final FrameDecoder decoder;
    private final ByteBuffer block;

    private Flac(Blob file, StreamInfo info) throws IOException {
        name = file.name();
        in = file.open();
        in.skipNBytes(info.firstByte());
        bits = new BitReader(in);
        decoder = new FrameDecoder(info);
        block = ByteBuffer.allocate(info.maxBlockBytes())
                .order(ByteOrder.LITTLE_ENDIAN)
                .limit(0);
    }

    public static Recording recording(Blob file) throws IOException {
        StreamInfo info = StreamInfo.read(file);
        PcmFormat format =
                PcmFormat.stated(file.name(), PcmFormat.typeNamed("ri32_le"), info.channels(), info.rateHz());
        long samples = endOfLastFrame(file, info);
        if (samples == 0 || samples < info.samples()) {
            throw AudioFiles.cutOff(file.name());
        }
        Blob pcm = new Blob(file.name(), samples * format.bytesPerSample(), () -> new Flac(file, info));
        return Recording.of(pcm, format, 0, samples);
    }

    /** Tells the length, and so a file that is cut off, without decoding it all. 0 if the end holds no whole frame. */
    private static long endOfLastFrame(Blob file, StreamInfo info) throws IOException {
        long firstByte = Math.max(info.firstByte(), file.sizeBytes() - 3L * info.maxBlockBytes() - TRAILER_BYTES);
        byte[] tail;
        try (InputStream in = file.open()) {
            in.skipNBytes(firstByte);
            tail = in.readNBytes((int) Math.max(0, file.sizeBytes() - firstByte));
        }
        FrameDecoder decoder = new FrameDecoder(info);
        int falseStarts = 0;
        for (int at = tail.length - 2; at >= 0 && falseStarts < MAX_FALSE_STARTS; at--) {
            if (tail[at] == -1 && (tail[at + 1] & 0xFE) == 0xF8) {
                ByteArrayInputStream rest = new ByteArrayInputStream(tail, at, tail.length - at);
                try {
                    decoder.decode(new BitReader(rest));
                    return decoder.endSample();
                } catch (IOException noFrame) {
                    falseStarts += tail.length - at - rest.available() > 8192 ? 1 : 0; // only the slow ones
                }
            }
        }
        return 0;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        if (!block.hasRemaining()) {
            long firstSample = decoder.endSample();
            try {
                decoder.decode(bits);
            } catch (IOException e) {
                throw new BadInputException(
                        name + " is damaged after sample " + firstSample
                                + ". Copy it again, or skip the damage: ffmpeg -i " + Shell.file(name)
                                + " -c:a pcm_s24le out.wav",
                        e);
            }
            decoder.writeTo(block.clear());
            block.flip();
        }
        int count = Math.min(length, block.remaining());
        block.get(into, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
