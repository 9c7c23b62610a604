/** Sums frames of samples into covariances, in fixed memory. */
@NullMarked
package pelorus.frontend.spectra;

import org.jspecify.annotations.NullMarked;
