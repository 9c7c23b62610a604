/** Complex matrices, eigenvectors, steering vectors and scans over direction. Each bundle holds a private copy. */
@NullMarked
package pelorus.numerics;

import org.jspecify.annotations.NullMarked;
