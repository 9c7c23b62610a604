/** The files of NumPy and MATLAB. */
@NullMarked
package pelorus.acquisition.array;

import org.jspecify.annotations.NullMarked;
