/** The inner loops, on samples laid out as one row for each real or imaginary part. */
@NullMarked
package pelorus.numerics.kernel;

import org.jspecify.annotations.NullMarked;
