package pelorus.cli.simulate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import pelorus.support.io.Overwrite;
import pelorus.support.io.TextFiles;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;
import pelorus.support.recording.RecordingWriter.Kind;

/** Tells the files of an earlier {@code simulate} from a user's recordings. */
final class SimulatedFiles {
    private static final Overwrite.Own TRUTH = Overwrite.marked("\\A\\{\\s*\"schema\" ?: ?\\d+,\\s*\"seed\"");
    private static final Overwrite.Own SIGMF = Overwrite.marked("\"core:recorder\" ?: ?\"Pelorus\"");

    private static final Overwrite.Own ARCHIVE =
            Overwrite.marked("\\A[^\\x00]*\\.sigmf-data\\x00+0000644\\x000000000\\x000000000\\x00.{12}0{11}\\x00");

    /** Other writers leave this chunk's room empty. */
    private static final Overwrite.Own WAV =
            Overwrite.marked("\\A.{12}(JUNK|ds64).{4}(?!\\x00{8}).{28}fmt .{22}fact.{8}data");

    private static final int MAX_TRUTH_BYTES = 1 << 20;

    private SimulatedFiles() {}

    static Path truthOf(Path out) {
        return Path.of(out.toString().replaceFirst("\\.[^./]*$", "") + ".truth.json");
    }

    static void check(Path out, Overwrite overwrite) throws IOException {
        Path truth = truthOf(out);
        overwrite.check(truth, TRUTH);
        String base = out.toString().replaceFirst("\\.sigmf-(meta|data)$", "");
        Path metadata = Path.of(base + ".sigmf-meta");
        Overwrite.Own own = file -> Files.exists(truth)
                && switch (Kind.of(out)) {
                    case WAV -> WAV.test(file);
                    case SIGMF -> Files.exists(metadata) && SIGMF.test(metadata);
                    case SIGMF_ARCHIVE -> ARCHIVE.test(file);
                    case RAW -> holdsItsScene(file, truth);
                };
        for (Path file : Kind.of(out) == Kind.SIGMF ? List.of(metadata, Path.of(base + ".sigmf-data")) : List.of(out)) {
            overwrite.check(file, own);
        }
    }

    /** Bare floats bear no mark, so their size and their age must fit the truth. */
    private static boolean holdsItsScene(Path file, Path truth) throws IOException {
        JsonValue scene = Json.parse(TextFiles.read(truth, MAX_TRUTH_BYTES, "truth file"));
        long realBytes = Float.BYTES
                * scene.get("samples").integer().orElse(0L)
                * scene.get("channels").items().size();
        long bytes = scene.get("carrier_hz").isPresent() ? 2 * realBytes : realBytes;
        return Files.size(file) == bytes
                && Files.getLastModifiedTime(file).compareTo(Files.getLastModifiedTime(truth)) <= 0;
    }
}
