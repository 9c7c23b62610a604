/** Seeded scenes of sound and of I/Q, and the source that plays them. */
@NullMarked
package pelorus.simulator;

import org.jspecify.annotations.NullMarked;
