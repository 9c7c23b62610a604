/** Follows sources from frame to frame, and gives each a lasting id. */
@NullMarked
package pelorus.tracker;

import org.jspecify.annotations.NullMarked;
