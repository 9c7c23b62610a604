/** Judges each channel, and how well the data fit the array. */
@NullMarked
package pelorus.frontend.health;

import org.jspecify.annotations.NullMarked;
