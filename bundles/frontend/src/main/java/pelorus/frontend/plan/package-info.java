/** Turns settings and a stream's format into an array, a band and a frame, or refuses them. */
@NullMarked
package pelorus.frontend.plan;

import org.jspecify.annotations.NullMarked;
