package pelorus.acquisition;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pelorus.acquisition.file.FileSourceFactory;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;
import pelorus.api.source.StreamFormat;
import pelorus.support.settings.SettingsFile;

/** Opens inputs as a user names them, and reads them to their end. */
public final class Inputs {
    public record Contents(StreamFormat format, float[] values, List<String> warnings) {
        public int samples() {
            return values.length / format.floatsPerSample();
        }
    }

    private Inputs() {}

    public static Settings settings(String... assignments) {
        return new Settings(SettingsFile.parseAssignments(List.of(assignments)));
    }

    public static Settings files(Path... files) {
        return Settings.EMPTY.with(
                "source.path",
                SourceKeys.pathValue(Arrays.stream(files).map(Path::toString).toList()));
    }

    public static Settings raw(String type, int channels) {
        return settings("source.raw=" + type, "source.raw.channels=" + channels, "source.rate=8000");
    }

    public static SampleSource open(Settings settings) throws IOException {
        return new FileSourceFactory().open(settings, SourceFactory.START);
    }

    public static Contents read(Path... files) throws IOException {
        return drain(open(files(files)));
    }

    public static Contents read(Path file, Settings further) throws IOException {
        return drain(open(files(file).with(further.values())));
    }

    public static Contents drain(SampleSource source) throws IOException {
        try (source) {
            int width = source.format().floatsPerSample();
            float[] values = new float[0];
            int samples = 0;
            List<String> warnings = new ArrayList<>();
            for (int count = 0; count != SampleSource.END; ) {
                samples += count;
                if (values.length < (samples + 301) * width) {
                    values = Arrays.copyOf(values, 2 * (samples + 301) * width);
                }
                count = source.read(values, samples, 301);
                if (count == 0) {
                    throw new AssertionError("a read gave no sample");
                }
                warnings.addAll(source.takeWarnings());
            }
            return new Contents(source.format(), Arrays.copyOf(values, samples * width), warnings);
        }
    }

    /** Exactly this many samples. */
    public static float[] take(SampleSource source, int samples) throws IOException {
        float[] values = new float[samples * source.format().floatsPerSample()];
        for (int done = 0; done < samples; ) {
            int count = source.read(values, done, samples - done);
            if (count <= 0) {
                throw new AssertionError("the input ended after " + done + " samples");
            }
            done += count;
        }
        return values;
    }
}
