/** {@code analyze --plot}: bearings over time, spectra and the posterior as a page. */
@NullMarked
package pelorus.cli.analyze.plot;

import org.jspecify.annotations.NullMarked;
