package pelorus.pipeline.chain;

import java.util.List;
import java.util.stream.Collectors;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SourceFactory;
import pelorus.support.settings.Quoted;

/** Picks the factory for {@code source.type}. */
public final class SourceChoice {
    private SourceChoice() {}

    public static SourceFactory of(Settings settings, List<SourceFactory> factories) {
        String type = PipelineKeys.SOURCE_TYPE.get(settings);
        return factories.stream()
                .filter(factory -> factory.type().equalsIgnoreCase(type))
                .findFirst()
                .orElseThrow(() -> new BadInputException(PipelineKeys.SOURCE_TYPE.label() + " is " + Quoted.of(type)
                        + ", but it must be one of "
                        + factories.stream().map(SourceFactory::type).sorted().collect(Collectors.joining(", "))
                        + "."));
    }
}
