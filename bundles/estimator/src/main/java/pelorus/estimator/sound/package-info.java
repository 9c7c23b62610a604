/** The {@code auto} method for wideband input, which docs/auto-sound.md derives. */
@NullMarked
package pelorus.estimator.sound;

import org.jspecify.annotations.NullMarked;
