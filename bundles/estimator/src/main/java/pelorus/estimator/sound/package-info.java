/** The {@code auto} method for wideband input, which docs/auto.md explains. */
@NullMarked
package pelorus.estimator.sound;

import org.jspecify.annotations.NullMarked;
