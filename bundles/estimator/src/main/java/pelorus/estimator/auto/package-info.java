/**
 * The {@code auto} method for narrowband input. D sensors give M snapshots with the covariance R, less the bin at 0 Hz.
 *
 * <p>For K plane waves whose steering vectors have the orthonormal basis Q, let λ be the eigenvalues of Qᴴ R Q and σ² the
 * noise. The log likelihood against noise alone is M Σ (λ/σ² − 1 − log(λ/σ²)), over λ above σ². Each K is one hypothesis.
 *
 * <p>A wave that adds the energy g, with n = D − K dimensions left, has the significance s = log Q(α = M, β = n M; inside
 * g, outside n σ²) − ½ log(2π (α + β) / (α β)): the paper's evidence, less the width of the likelihood's peak. By Rice's
 * formula noise exceeds s at some angle with the probability N e⁻ˢ, where N = 1 + Δ √(2 v D/(D − 1)) for the variance v
 * of the positions in wavelengths and the range Δ of distinct cosines. A quarter of the false-alarm rate goes to tests
 * in parts of the band.
 */
@NullMarked
package pelorus.estimator.auto;

import org.jspecify.annotations.NullMarked;
