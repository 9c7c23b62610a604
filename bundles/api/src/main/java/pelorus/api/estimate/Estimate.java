package pelorus.api.estimate;

import java.util.List;

/**
 * The sources of one frame.
 *
 * @param sources sorted by angle
 * @param posterior the probability of each count from 0; empty where the method has none
 * @param noisePower the paper's σ̄²: per sensor and bin, for an FFT divided by its length
 * @param noiseToSignal the paper's τ̄; 1 with no source
 * @param credible whether the sources can be trusted; false with no source
 */
public record Estimate(
        String method,
        List<Bearing> sources,
        List<Double> posterior,
        double noisePower,
        double noiseToSignal,
        boolean credible,
        List<String> warnings) {

    public Estimate {
        sources = List.copyOf(sources);
        posterior = List.copyOf(posterior);
        warnings = List.copyOf(warnings);
    }

    public int count() {
        return sources.size();
    }
}
