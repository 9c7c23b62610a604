/** What the simulators of sound and of radio share: the arrays, and a recording with its truth. */
@NullMarked
package pelorus.lab.take;

import org.jspecify.annotations.NullMarked;
