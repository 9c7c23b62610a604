package pelorus.finder.separation;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import pelorus.api.BadInputException;
import pelorus.api.source.StreamFormat;
import pelorus.audio.beam.Aim;
import pelorus.audio.beam.Separator;
import pelorus.audio.beam.SignalSink;
import pelorus.audio.beam.TrackRecordings;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.support.io.Failures;
import pelorus.support.io.Overwrite;
import pelorus.support.recording.RecordingWriter;

/** A recording for each track, and a list of them that says where each starts in the input. */
final class TrackFiles implements TrackRecordings.Sinks, Closeable {
    private static final String INDEX = "tracks.csv";

    private final Path folder;
    private final StreamFormat mono;
    private final Consumer<String> notes;
    private final Writer index;
    private long count;

    TrackFiles(Path folder, ChainPlan chain, Consumer<String> notes) throws IOException {

        this.folder = folder;
        this.notes = notes;
        mono = Separator.formatOfBeams(
                chain.format(),
                ArrayKeys.CARRIER
                        .find(chain.settings())
                        .map(OptionalDouble::of)
                        .orElse(chain.format().carrierHz()));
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
    public Optional<SignalSink> open(Aim track, double startS) {
        String name = "track-" + track.track() + (mono.complex() ? ".sigmf-meta" : ".wav");
        RecordingWriter writer = RecordingWriter.create(folder.resolve(name), mono);
        count++;
        return Optional.of(new SignalSink() {
            @Override
            public void write(float[] values, int samples) throws IOException {
                writer.write(values, 0, samples);
            }

            @Override
            public void close() throws IOException {
                writer.close();
                list(track, name, startS, writer.samples() / mono.rateHz());
            }
        });
    }

    @Override
    public void close() throws IOException {
        index.close();
    }

    private void list(Aim track, String name, double startS, double durationS) throws IOException {
        index.write(String.format(
                Locale.ROOT, "%d,%s,%.9f,%.9f,%.1f\n", track.track(), name, startS, durationS, track.bearingDeg()));
        notes.accept(String.format(
                Locale.ROOT,
                "Wrote %s: first heard at %.1f degrees, from %.3f to %.3f s.",
                folder.resolve(name),
                track.bearingDeg(),
                startS,
                startS + durationS));
    }
}
