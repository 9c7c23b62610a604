/** The part of {@code auto} that sound and I/Q share: the loop that adds sources, and their description. */
@NullMarked
package pelorus.estimator.search;

import org.jspecify.annotations.NullMarked;
