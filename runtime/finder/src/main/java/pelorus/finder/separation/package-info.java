/** Each track's signal as a recording of its own. */
@NullMarked
package pelorus.finder.separation;

import org.jspecify.annotations.NullMarked;
