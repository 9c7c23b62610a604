/** What outlives the swap of a bundle: its state, and its place in a stream. */
@NullMarked
package pelorus.support.swap;

import org.jspecify.annotations.NullMarked;
