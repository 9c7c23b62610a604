/** I/Q scenes with the flaws of real arrays and real paths, and the training of {@code auto} on them. */
@NullMarked
package pelorus.lab.radio;

import org.jspecify.annotations.NullMarked;
