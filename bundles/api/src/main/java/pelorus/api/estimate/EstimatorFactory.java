package pelorus.api.estimate;

import java.util.List;
import pelorus.api.Settings;
import pelorus.api.spectra.Layout;

/** The service behind some values of {@code estimator.method}. */
public interface EstimatorFactory {
    /** The methods that it offers for this array. */
    List<String> methods(Layout layout);

    /** The most that {@link #create} would hold on to, so that too much is refused before it is taken. */
    long memoryBytes(String method, Settings settings, Layout layout);

    /** Throws {@link pelorus.api.BadInputException} if the settings do not fit the array. */
    Estimator create(String method, Settings settings, Layout layout);
}
