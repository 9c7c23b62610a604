/** The {@code auto} method for narrowband input, as derived in docs/auto.md. */
@NullMarked
package pelorus.estimator.auto;

import org.jspecify.annotations.NullMarked;
