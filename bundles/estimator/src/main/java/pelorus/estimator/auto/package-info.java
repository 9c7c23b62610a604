/** The default method, put together from its maps, its search and its weights. docs/auto.md describes it. */
@NullMarked
package pelorus.estimator.auto;

import org.jspecify.annotations.NullMarked;
