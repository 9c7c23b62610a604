package pelorus.finder;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;
import pelorus.frontend.ArrayHints;
import pelorus.frontend.ChannelSurvey;
import pelorus.frontend.plan.SensorPositions;

/**
 * What an input holds, and the state of each channel.
 *
 * @param hints what suggests a wrong order of the channels, or a wrong spacing
 */
public record Inspection(
        StreamFormat format,
        long samples,
        List<ChannelSurvey.Channel> channels,
        List<String> warnings,
        List<String> hints) {

    /** Reads all of a recording and 5 s of a live source, or else one frame. It needs no geometry. */
    public static Inspection of(DirectionFinder finder, boolean oneFrame) throws IOException {
        Settings settings = finder.settings();
        try (SampleSource source = finder.open()) {
            StreamFormat format = source.format();
            ChannelSurvey survey = new ChannelSurvey(format, SensorPositions.channels(settings, format));
            Optional<ArrayHints> hints = ArrayHints.of(settings, format);
            List<String> warnings = new ArrayList<>(Excerpt.read(source, settings, oneFrame, (samples, count) -> {
                survey.add(samples, count);
                hints.ifPresent(array -> array.add(samples, count));
            }));
            Optional<ArrayHints.Report> compared = hints.map(ArrayHints::finish);
            ChannelSurvey.Report report = survey.finish(compared);
            warnings.addAll(report.samples() == 0 ? List.of("the input holds no samples") : report.warnings());
            return new Inspection(
                    format,
                    report.samples(),
                    report.channels(),
                    warnings,
                    compared.map(ArrayHints.Report::hints).orElse(List.of()));
        }
    }
}
