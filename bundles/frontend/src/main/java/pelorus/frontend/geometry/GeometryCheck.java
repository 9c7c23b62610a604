package pelorus.frontend.geometry;

import java.util.Optional;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;

/** Looks for signs that the sensors are not where the settings put them. Noise, echo and several sources give none. */
public interface GeometryCheck {
    /** What seems wrong, which may be the spacing alone, and a sentence that says what to try. */
    record Misfit(boolean ofSpacing, String advice) {

        public String sentence() {
            return "the data fit the array geometry poorly: " + advice;
        }
    }

    /** A spacing that is only a generous guess makes every source seem nearer to broadside. */
    static GeometryCheck of(Layout layout, boolean spacingIsKnown) {
        if (!layout.isLine()) {
            return spectra -> Optional.empty(); // the estimator warns of a signal that fits no direction
        }
        // Near broadside every order looks the same, but for a near wave's curve and small skews between channels.
        return layout.wideband() ? new DelayCheck(layout, spacingIsKnown ? 0.2 : 0.05) : new PhaseCheck(layout);
    }

    static long memoryBytes(Layout layout) {
        return layout.wideband() ? PairCorrelations.memoryBytes(layout) : PhaseCheck.memoryBytes(layout);
    }

    /** To be called for one frame after another. */
    Optional<Misfit> review(Spectra spectra);
}
