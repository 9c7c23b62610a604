package pelorus.frontend.geometry;

import java.util.Optional;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;

/** Looks for signs that the sensors are not where the settings put them. Noise, echo and several sources give none. */
public interface GeometryCheck {
    /** What seems wrong, and a sentence that says what to try. */
    record Misfit(Cause cause, String advice) {
        /** How the data differ from what the geometry allows. */
        public enum Cause {
            ORDER,
            SPACING,
            PHASES
        }

        public String sentence() {
            return "the data fit the array geometry poorly: " + advice;
        }
    }

    static GeometryCheck of(Layout layout) {
        // Near broadside every order looks the same, but for a near wave's curve and small skews between channels.
        return layout.wideband() ? new DelayCheck(layout, 0.2) : new PhaseCheck(layout);
    }

    /** For a layout whose spacing is only a generous guess, which makes every source seem nearer to broadside. */
    static GeometryCheck ofGuessedSpacing(Layout layout) {
        return layout.wideband() ? new DelayCheck(layout, 0.05) : new PhaseCheck(layout);
    }

    static long memoryBytes(Layout layout) {
        return layout.wideband() ? DelayCheck.memoryBytes(layout) : PhaseCheck.memoryBytes(layout);
    }

    /** To be called for one frame after another. */
    Optional<Misfit> review(Spectra spectra);
}
