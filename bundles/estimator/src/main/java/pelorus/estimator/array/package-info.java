/** What every method needs to know of the array: limits, aliases and spectra over angle. */
@NullMarked
package pelorus.estimator.array;

import org.jspecify.annotations.NullMarked;
