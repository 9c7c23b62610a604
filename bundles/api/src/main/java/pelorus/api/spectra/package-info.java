/** The front end: from a frame of samples to its spectra. */
@Export
@Version("1.1.0")
@NullMarked
package pelorus.api.spectra;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
