/** Arrays of numbers in a file, whatever its format, and how they become a recording. */
@NullMarked
package pelorus.acquisition.matrix;

import org.jspecify.annotations.NullMarked;
