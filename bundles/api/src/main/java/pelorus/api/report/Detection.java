package pelorus.api.report;

import java.util.List;
import pelorus.api.estimate.Estimate;

/** The result of one frame. The warnings are those of the source, the front end and the estimator together. */
public record Detection(FrameStamp stamp, Estimate estimate, List<String> warnings) {
    public Detection {
        warnings = List.copyOf(warnings);
    }
}
