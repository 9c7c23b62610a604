package pelorus.frontend.alignment;

import pelorus.api.spectra.Spectra;

/** Looks for misaligned channels in one kind of input. */
interface AlignmentCheck {
    /** Changes only what this frame can tell. It has at least two sensors. */
    void review(Spectra spectra, Misalignment found);
}
