package pelorus.cli.analyze;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pelorus.api.source.SampleSource;
import pelorus.cli.Main;
import pelorus.simulator.Scene;
import pelorus.support.recording.RecordingWriter;

/** What {@code analyze} made of a simulated scene, which is recorded with its geometry first. */
public record Analyzed(int exitCode, String out, String err) {
    public static Analyzed of(Scene scene, long seed, Path folder, Object... options) throws IOException {
        Path file = folder.resolve("scene.sigmf-meta");
        try (SampleSource source = scene.play(seed);
                RecordingWriter writer = RecordingWriter.create(file, scene.format())) {
            float[] block = new float[1024 * scene.format().floatsPerSample()];
            for (int read = source.read(block, 0, 1024); read != SampleSource.END; read = source.read(block, 0, 1024)) {
                writer.write(block, 0, read);
            }
        }
        List<String> args = new ArrayList<>(List.of("analyze", file.toString()));
        for (Object option : options) {
            args.add(option.toString());
        }
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Main.run(new PrintWriter(out, true), new PrintWriter(err, true), args.toArray(String[]::new));
        return new Analyzed(exitCode, out.toString(), err.toString());
    }
}
