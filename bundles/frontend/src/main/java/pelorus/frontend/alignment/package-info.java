/** Finds channels that are inverted, out of phase or delayed, by how they stand to the others. */
@NullMarked
package pelorus.frontend.alignment;

import org.jspecify.annotations.NullMarked;
