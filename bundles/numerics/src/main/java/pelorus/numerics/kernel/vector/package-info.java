/** The kernel on the Vector API, which is compiled apart and loaded only where it is fast. */
@NullMarked
package pelorus.numerics.kernel.vector;

import org.jspecify.annotations.NullMarked;
