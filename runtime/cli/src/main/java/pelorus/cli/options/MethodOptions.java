package pelorus.cli.options;

import pelorus.estimator.keys.EstimatorKeys;
import pelorus.pipeline.chain.PipelineKeys;

/** The options that choose how sources are counted. */
public final class MethodOptions extends KeyOptions {
    public MethodOptions() {
        offer(40, PipelineKeys.METHOD, "NAME", "auto (the default), map-dtft, map-music, map-pca, aic or mdl.");
        offer(41, EstimatorKeys.SOURCES, "K", "The count is known.");
        offer(
                42,
                EstimatorKeys.MAX_SOURCES,
                "K",
                "The largest count tried. Default: 10, and below the number of channels.");
    }
}
