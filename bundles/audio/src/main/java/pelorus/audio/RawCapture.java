package pelorus.audio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.Setup;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Layout;
import pelorus.audio.beam.SampleRing;
import pelorus.support.io.Failures;
import pelorus.support.io.Sizes;
import pelorus.support.recording.RecordingWriter;

/** A recording of the array's channels as they arrive, in the array's order and with their places. */
final class RawCapture {
    private static final int BLOCK_SAMPLES = 1024;
    private static final long MAX_BYTES = 256 << 20;

    /** Cancelling it ends the capture. */
    final CompletableFuture<Setup> done = new CompletableFuture<>();

    private final Duration length;
    private final Path archive;
    private @Nullable RecordingWriter writer;

    RawCapture(Duration length, Path archive) {
        this.length = length;
        this.archive = archive;
    }

    /** Adds a frame from the ring. */
    void follow(Setup setup, SampleRing ring, AudioRun.Frame frame, DiskRoom room) {
        if (done.isDone()) {
            discardUnlessWhole();
            return;
        }
        try {
            long wanted = Math.round(length.toNanos() / 1e9 * setup.format().rateHz());
            if (writer == null) {
                writer = open(setup, frame.stamp(), wanted, room);
            }
            long endSample = Math.min(frame.endSample(), frame.firstSample() + wanted - writer.samples());
            copy(setup, ring, frame.firstSample(), endSample, writer);
            if (writer.samples() == wanted) {
                writer.close();
                done.complete(setup);
            }
        } catch (IOException | BadInputException e) {
            fail(Failures.reason(e));
        }
    }

    void fail(String causeAndCure) {
        done.completeExceptionally(new BadInputException(causeAndCure));
        discardUnlessWhole();
    }

    private void discardUnlessWhole() {
        if (writer != null && done.isCompletedExceptionally()) {
            RecordingWriter out = writer;
            writer = null;
            try {
                Files.deleteIfExists(archive);
                out.close();
            } catch (IOException e) {
                LoggerFactory.getLogger(RawCapture.class).debug("A capture could not be discarded.", e);
            }
        }
    }

    private RecordingWriter open(Setup setup, FrameStamp stamp, long samples, DiskRoom room) throws IOException {
        Layout layout = setup.layout();
        OptionalDouble carrierHz = AudioRun.carrierHz(layout);
        StreamFormat input = setup.format();
        StreamFormat format = new StreamFormat(
                        layout.sensors(),
                        input.rateHz(),
                        input.complex(),
                        Delivery.RECORDED,
                        OptionalLong.empty(),
                        carrierHz,
                        List.of())
                .withPoints(layout.pointsM());
        long bytes = samples * format.floatsPerSample() * Float.BYTES;
        if (bytes > MAX_BYTES || !room.freeSpace(bytes)) {
            throw new IOException("That capture would take " + Sizes.describe(bytes) + ", which is more than "
                    + (bytes > MAX_BYTES ? Sizes.describe(MAX_BYTES) : "the gateway's disk can spare")
                    + ". Ask for a shorter one.");
        }
        return RecordingWriter.create(archive, format, stamp.time());
    }

    private static void copy(Setup setup, SampleRing ring, long from, long to, RecordingWriter out) throws IOException {
        int width = setup.format().floatsPerSample();
        int floats = width / setup.format().channels();
        List<Integer> channels = setup.layout().channels();
        float[] block = new float[BLOCK_SAMPLES * width];
        float[] picked = new float[BLOCK_SAMPLES * floats * channels.size()];
        for (long at = from; at < to; at += BLOCK_SAMPLES) {
            int samples = (int) Math.min(BLOCK_SAMPLES, to - at);
            if (!ring.read(at, block, samples)) {
                throw new IOException(
                        "The gateway's disk is too slow for this input. Ask for a shorter capture, or raise memory.limit.");
            }
            for (int i = 0; i < samples * channels.size(); i++) {
                int source = i / channels.size() * width + floats * channels.get(i % channels.size());
                System.arraycopy(block, source, picked, i * floats, floats);
            }
            out.write(picked, 0, samples);
        }
    }
}
