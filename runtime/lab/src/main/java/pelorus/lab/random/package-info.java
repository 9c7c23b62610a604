/** The seeded draws from which random scenes are made. */
@NullMarked
package pelorus.lab.random;

import org.jspecify.annotations.NullMarked;
