package pelorus.api.stream;

import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.api.spectra.Spectra;

/** An estimator that can let a frame draw on those just before it. {@link #estimate} still starts afresh. */
public interface StreamEstimator extends Estimator {
    /** For a frame that begins where the last one given ended. The sources are those that are heard in this frame. */
    Estimate estimateNext(Spectra spectra);
}
