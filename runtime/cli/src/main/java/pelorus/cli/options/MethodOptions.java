package pelorus.cli.options;

import pelorus.estimator.keys.EstimatorKeys;
import pelorus.pipeline.chain.PipelineKeys;
import picocli.CommandLine.Option;

/** The options that choose how sources are counted. */
public final class MethodOptions extends KeyOptions {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 40,
            description = "auto (the default), map-dtft, map-music, map-pca, aic or mdl.")
    void method(String text) {
        set(PipelineKeys.METHOD, text);
    }

    @Option(names = "--sources", paramLabel = "K", order = 41, description = "The count is known.")
    void sources(String text) {
        set(EstimatorKeys.SOURCES, text);
    }

    @Option(
            names = "--max-sources",
            paramLabel = "K",
            order = 42,
            description = "The largest count tried. Default: 10, and below the number of channels.")
    void maxSources(String text) {
        set(EstimatorKeys.MAX_SOURCES, text);
    }
}
