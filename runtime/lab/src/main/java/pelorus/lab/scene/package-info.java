/** The random scenes that training sees, and the truth of simulated recordings. */
@NullMarked
package pelorus.lab.scene;

import org.jspecify.annotations.NullMarked;
