/** Simulated recordings and their truth. */
@NullMarked
package pelorus.lab.scene;

import org.jspecify.annotations.NullMarked;
