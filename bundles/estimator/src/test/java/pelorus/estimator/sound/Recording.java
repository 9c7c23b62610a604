package pelorus.estimator.sound;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import pelorus.acquisition.file.FileSourceFactory;
import pelorus.api.Settings;
import pelorus.api.estimate.Estimate;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;
import pelorus.api.source.StreamFormat;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** A recording with known sources, as a {@code cases.json} lists it. */
@SuppressWarnings("ArrayRecordComponent") // Samples are only read.
record Recording(
        String set,
        String name,
        Settings settings,
        StreamFormat format,
        float[] samples,
        double[] anglesDeg,
        boolean countOnly) {
    private static final Map<String, String> KEYS = Map.of(
            "--spacing",
            "array.spacing",
            "--speed",
            "array.speed",
            "--positions",
            "array.positions",
            "--channels",
            "array.channels",
            "--band",
            "frontend.band");

    /** The cases that hold sound. */
    static List<Recording> listedIn(Path casesFile) throws IOException {
        List<Recording> recordings = new ArrayList<>();
        for (JsonValue entry : Json.parse(Files.readAllBytes(casesFile)).items()) {
            if (!entry.get("options").text().orElseThrow().contains("--raw")) {
                recordings.add(read(casesFile, entry));
            }
        }
        return recordings;
    }

    private static Recording read(Path casesFile, JsonValue entry) throws IOException {
        List<String> files = entry.get("files").items().stream()
                .map(file -> file.text().orElseThrow())
                .toList();
        Settings settings = Settings.EMPTY.with(
                "source.path",
                files.stream()
                        .map(file -> '"' + casesFile.resolveSibling(file).toString() + '"')
                        .collect(Collectors.joining(",")));
        String[] words = entry.get("options").text().orElseThrow().split("[ =]", -1);
        for (int index = 0; index < words.length; index += 2) {
            settings = settings.with(KEYS.get(words[index]), words[index + 1]);
        }
        try (SampleSource source = new FileSourceFactory().open(settings, SourceFactory.START)) {
            int length = (int) source.format().lengthSamples().orElseThrow();
            float[] samples = new float[length * source.format().channels()];
            for (int done = 0; done < length; ) {
                done += source.read(samples, done, length - done);
            }
            return new Recording(
                    entry.get("set").text().orElseThrow(),
                    files.get(0),
                    settings,
                    source.format(),
                    samples,
                    entry.get("angles_deg").items().stream()
                            .mapToDouble(angle -> angle.number().orElseThrow())
                            .toArray(),
                    entry.get("count_only").flag().orElse(false));
        }
    }

    /** The same, with one channel giving zeros. */
    Recording withDead(int channel) {
        float[] changed = Arrays.copyOf(samples, samples.length);
        for (int at = channel; at < changed.length; at += format.channels()) {
            changed[at] = 0;
        }
        return new Recording(set, name, settings, format, changed, anglesDeg, countOnly);
    }

    Estimate whole() {
        return new Listener(settings.with("frame.length", "all"), format).hear(samples);
    }

    List<Estimate> quarterSeconds() {
        Listener listener = new Listener(settings.with("frame.length", "0.25s"), format);
        int length = (int) (format.rateHz() / 4);
        List<Estimate> estimates = new ArrayList<>();
        for (int first = 0; (first + length) * format.channels() <= samples.length; first += length) {
            estimates.add(listener.hearNext(samples, first, length));
        }
        return estimates;
    }
}
