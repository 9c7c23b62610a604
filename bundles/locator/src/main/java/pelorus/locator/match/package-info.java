/** Decides which tracks belong to one source. */
@NullMarked
package pelorus.locator.match;

import org.jspecify.annotations.NullMarked;
