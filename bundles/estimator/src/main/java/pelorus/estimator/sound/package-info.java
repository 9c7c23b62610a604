/** Where {@code auto} looks for the next source in a wide band, as of sound. */
@NullMarked
package pelorus.estimator.sound;

import org.jspecify.annotations.NullMarked;
