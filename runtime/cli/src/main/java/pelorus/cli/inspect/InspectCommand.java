package pelorus.cli.inspect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;
import pelorus.cli.InputOptions;
import pelorus.cli.Stages;
import pelorus.frontend.health.ChannelSurvey;
import pelorus.frontend.plan.SensorPositions;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = {
            "Shows what an input holds, and each channel's level and state.",
            "With a source away from broadside, it also hints at a wrong channel order or spacing. It reads all of a "
                    + "recording and 5 s of a live source, or as much as --frame says."
        },
        footer = {
            "%nExamples:",
            "  pelorus inspect room.wav",
            "  pelorus inspect room.wav --spacing 0.05 --channels 0,1,2,3 --json",
            "  arecord -c 4 -f S16_LE -r 16000 -d 5 | pelorus inspect -"
        })
public final class InspectCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private InputOptions input = new InputOptions();

    @Option(names = "--json", order = 50, description = "One JSON object, in place of the table.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        Inspection inspection = inspect(input.settings(), input.givesFrame());
        if (json) {
            spec.commandLine().getOut().println(inspection.json());
        } else {
            inspection.print(spec.commandLine().getOut());
        }
        return ExitCode.OK;
    }

    private static Inspection inspect(Settings settings, boolean oneFrame) throws IOException {
        try (SampleSource source = Stages.open(settings)) {
            StreamFormat format = source.format();
            ChannelSurvey survey = new ChannelSurvey(format, SensorPositions.channels(settings, format));
            Optional<ArrayHints> hints = ArrayHints.of(settings, format);
            List<String> warnings = new ArrayList<>(Excerpt.read(source, settings, oneFrame, (samples, count) -> {
                survey.add(samples, count);
                hints.ifPresent(array -> array.add(samples, count));
            }));
            ChannelSurvey.Report report = survey.finish();
            warnings.addAll(report.samples() == 0 ? List.of("the input holds no samples") : report.warnings());
            return new Inspection(
                    format,
                    report.samples(),
                    report.channels(),
                    warnings,
                    hints.map(ArrayHints::finish).orElse(List.of()));
        }
    }
}
