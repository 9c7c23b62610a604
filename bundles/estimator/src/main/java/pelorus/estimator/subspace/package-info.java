/** Eigenvectors of covariances, and spans of steering vectors. */
@NullMarked
package pelorus.estimator.subspace;

import org.jspecify.annotations.NullMarked;
