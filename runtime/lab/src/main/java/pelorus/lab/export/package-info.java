/** The numbers behind each frame, as NumPy arrays. */
@NullMarked
package pelorus.lab.export;

import org.jspecify.annotations.NullMarked;
