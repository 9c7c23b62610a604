package pelorus.cli.analyze;

import java.util.List;
import pelorus.cli.analyze.export.ExportOptions;
import pelorus.cli.analyze.plot.PlotOptions;
import pelorus.cli.analyze.separate.SeparateOptions;
import pelorus.cli.analyze.tracks.TracksOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The outputs that {@code analyze} offers beside its detections, each a mixin that is an {@link OutputOptions}. */
final class ExtraOutputs {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    PlotOptions plot = new PlotOptions();

    @Mixin
    ExportOptions export = new ExportOptions();

    @Mixin
    TracksOptions tracks = new TracksOptions();

    @Mixin
    SeparateOptions separate = new SeparateOptions();

    List<OutputOptions> all() {
        return spec.mixins().values().stream()
                .map(mixin -> (OutputOptions) mixin.userObject())
                .toList();
    }
}
