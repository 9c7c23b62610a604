package pelorus.api.estimate;

import pelorus.api.spectra.Spectra;

/** Counts and locates the sources of one frame after another, in fixed memory and with no memory of earlier frames. */
public interface Estimator {
    /** Zeros, identical channels and fewer than two sensors give a result too; no number is NaN or infinite. */
    Estimate estimate(Spectra spectra);

    /** What the array hears over angle, for people to look at. Call it after {@link #estimate}, on the same frame. */
    AngularSpectrum angularSpectrum(Spectra spectra);
}
