/** The keys of the methods. */
@NullMarked
package pelorus.estimator.keys;

import org.jspecify.annotations.NullMarked;
