/** The library: start at {@link pelorus.finder.DirectionFinder}. */
@NullMarked
package pelorus.finder;

import org.jspecify.annotations.NullMarked;
