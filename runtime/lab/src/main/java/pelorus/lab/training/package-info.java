/** Fits the models of {@code auto} to simulated scenes. */
@NullMarked
package pelorus.lab.training;

import org.jspecify.annotations.NullMarked;
