package pelorus.cli.analyze;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The outputs that {@code analyze} offers beside its detections, each a mixin that is an {@link OutputOptions}. */
final class ExtraOutputs {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    List<OutputOptions> all() {
        return spec.mixins().values().stream()
                .map(mixin -> (OutputOptions) mixin.userObject())
                .toList();
    }
}
