package pelorus.pipeline.chain;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Spectra;
import pelorus.api.stream.StreamEstimator;

/** Samples go into the front end; {@link #detect} turns them into a detection. For one thread. */
public final class Chain {
    private final ChainPlan plan;
    private final FrontEnd frontEnd;
    private final Estimator estimator;
    private final SiteRules siteRules;
    /** Where the last frame that was estimated ended. */
    private double endS = Double.NaN;

    /** A detection, with the spectra behind it, which are valid until the next frame begins. */
    public record Result(Detection detection, Spectra spectra) {
        /** Those of the layout that work. */
        public BitSet sensors() {
            BitSet working = new BitSet();
            IntStream.range(0, spectra.sensors()).forEach(sensor -> working.set(spectra.layoutIndex(sensor)));
            return working;
        }
    }

    public Chain(ChainPlan plan, FrontEnd frontEnd, Estimator estimator) {
        this.plan = plan;
        this.frontEnd = frontEnd;
        this.estimator = estimator;
        siteRules = new SiteRules(plan.settings(), plan.layout());
    }

    public ChainPlan plan() {
        return plan;
    }

    public FrontEnd frontEnd() {
        return frontEnd;
    }

    public Estimator estimator() {
        return estimator;
    }

    /**
     * Ends the frame that the front end was given. The estimator may draw on earlier frames only if this one begins
     * where the last ended, so a gap, a dropped frame and a new chain each start afresh.
     */
    public Result detect(FrameStamp stamp, List<String> sourceWarnings) {
        return detect(new Framer.Cut(stamp, sourceWarnings, 0, 1), frontEnd.finish());
    }

    /** For a caller that has ended the frame itself. */
    public Result detect(Framer.Cut cut, Spectra spectra) {
        FrameStamp stamp = cut.stamp();
        boolean follows = Math.abs(stamp.offsetS() - endS) * plan.format().rateHz() < 0.5;
        Estimate estimate = follows && estimator instanceof StreamEstimator stream
                ? stream.estimateNext(spectra)
                : estimator.estimate(spectra);
        endS = stamp.offsetS() + stamp.durationS();
        List<String> warnings = Stream.of(cut.warnings(), spectra.warnings(), estimate.warnings())
                .flatMap(List::stream)
                .distinct()
                .toList();
        return new Result(new Detection(stamp, siteRules.apply(estimate, cut.carrierRatio()), warnings), spectra);
    }
}
