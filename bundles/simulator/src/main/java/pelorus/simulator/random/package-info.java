/** The seeded draws from which random scenes are made. */
@NullMarked
package pelorus.simulator.random;

import org.jspecify.annotations.NullMarked;
