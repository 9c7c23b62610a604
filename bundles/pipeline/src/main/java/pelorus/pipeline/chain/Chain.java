package pelorus.pipeline.chain;

import java.util.List;
import java.util.stream.Stream;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Spectra;

/** Samples go into the front end; {@link #detect} turns them into a detection. For one thread. */
public record Chain(ChainPlan plan, FrontEnd frontEnd, Estimator estimator) {
    /** A detection, with the spectra behind it, which are valid until the next frame begins. */
    public record Result(Detection detection, Spectra spectra) {}

    /** Ends the frame that the front end was given. */
    public Result detect(FrameStamp stamp, List<String> sourceWarnings) {
        return detect(stamp, sourceWarnings, frontEnd.finish());
    }

    /** For a caller that has ended the frame itself. */
    public Result detect(FrameStamp stamp, List<String> sourceWarnings, Spectra spectra) {
        Estimate estimate = estimator.estimate(spectra);
        List<String> warnings = Stream.of(sourceWarnings, spectra.warnings(), estimate.warnings())
                .flatMap(List::stream)
                .distinct()
                .toList();
        return new Result(new Detection(stamp, estimate, warnings), spectra);
    }
}
