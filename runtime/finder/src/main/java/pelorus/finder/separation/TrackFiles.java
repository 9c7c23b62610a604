package pelorus.finder.separation;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import pelorus.acquisition.write.RecordingWriter;
import pelorus.api.BadInputException;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.support.io.Failures;
import pelorus.support.io.Overwrite;

/** A recording for each track, and a list of them that says where each starts in the input. */
final class TrackFiles implements Separator.Sink, Closeable {
    private static final String INDEX = "tracks.csv";

    private final Path folder;
    private final StreamFormat mono;
    private final Consumer<String> notes;
    private final Writer index;
    private final Map<Long, Open> open = new TreeMap<>();
    private long count;

    private record Open(String name, RecordingWriter writer, double startS, double angleDeg) {}

    TrackFiles(Path folder, ChainPlan chain, Consumer<String> notes) throws IOException {
        StreamFormat input = chain.format();
        OptionalDouble carrierHz =
                ArrayKeys.CARRIER.find(chain.settings()).map(OptionalDouble::of).orElse(input.carrierHz());
        this.folder = folder;
        this.notes = notes;
        mono = new StreamFormat(
                1, input.rateHz(), input.complex(), Delivery.RECORDED, OptionalLong.empty(), carrierHz, List.of());
        index = Files.newBufferedWriter(folder.resolve(INDEX));
        index.write("track,file,start_s,duration_s," + (chain.layout().isLine() ? "angle_deg" : "azimuth_deg") + "\n");
    }

    /** Makes the folder. Tracks of an earlier run are neither overwritten nor mixed with new ones. */
    static void prepare(Path folder) {
        try (DirectoryStream<Path> earlier =
                Files.newDirectoryStream(Files.createDirectories(folder), "track-[0-9]*.{wav,sigmf-*}")) {
            if (earlier.iterator().hasNext()) {
                throw new BadInputException(
                        folder + " already holds separated tracks. Remove them, or give --separate another folder.");
            }
            if (Files.exists(folder.resolve(INDEX))
                    && !Overwrite.marked("\\A(track,file,|\\z)").test(folder.resolve(INDEX))) {
                throw new BadInputException(
                        folder + " holds a " + INDEX + " of your own. Give --separate another folder.");
            }
            if (!Files.isWritable(folder)) {
                throw new IOException("permission denied");
            }
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot write to " + folder + ": " + Failures.reason(e) + ". Give --separate another folder.", e);
        }
    }

    long count() {
        return count;
    }

    @Override
    public void begin(long track, double startS, double angleDeg) {
        String name = "track-" + track + (mono.complex() ? ".sigmf-meta" : ".wav");
        open.put(track, new Open(name, RecordingWriter.create(folder.resolve(name), mono), startS, angleDeg));
        count++;
    }

    @Override
    public void write(long track, float[] complexSamples, int samples) throws IOException {
        Open recording = Objects.requireNonNull(open.get(track));
        recording.writer.write(mono.complex() ? complexSamples : realParts(complexSamples, samples), 0, samples);
    }

    @Override
    public void end(long track) throws IOException {
        Open recording = Objects.requireNonNull(open.remove(track));
        recording.writer.close();
        double durationS = recording.writer.samples() / mono.rateHz();
        index.write(String.format(
                Locale.ROOT,
                "%d,%s,%.9f,%.9f,%.1f\n",
                track,
                recording.name,
                recording.startS,
                durationS,
                recording.angleDeg));
        notes.accept(String.format(
                Locale.ROOT,
                "Wrote %s: first heard at %.1f degrees, from %.3f to %.3f s.",
                folder.resolve(recording.name),
                recording.angleDeg,
                recording.startS,
                recording.startS + durationS));
    }

    /** After a failure, what was written so far is still left playable. */
    @Override
    public void close() throws IOException {
        try (index) {
            for (long track : List.copyOf(open.keySet())) {
                end(track);
            }
        }
    }

    private static float[] realParts(float[] complexSamples, int samples) {
        float[] real = new float[samples];
        for (int n = 0; n < samples; n++) {
            real[n] = complexSamples[2 * n];
        }
        return real;
    }
}
