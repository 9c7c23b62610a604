/** Checks the array's description: against the wavelength, and against the data. */
@NullMarked
package pelorus.frontend.geometry;

import org.jspecify.annotations.NullMarked;
