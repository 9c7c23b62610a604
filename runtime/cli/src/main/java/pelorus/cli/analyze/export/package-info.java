/** {@code analyze --export}: eigenvalues, principal vectors, spectra and amplitudes for NumPy. */
@NullMarked
package pelorus.cli.analyze.export;

import org.jspecify.annotations.NullMarked;
