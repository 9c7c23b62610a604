/** Measures and judges each channel. */
@NullMarked
package pelorus.frontend.health;

import org.jspecify.annotations.NullMarked;
