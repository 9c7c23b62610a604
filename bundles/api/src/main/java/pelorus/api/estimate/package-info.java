/** The estimator: from a frame's spectra to its sources. */
@Export
@Version("1.1.0")
@NullMarked
package pelorus.api.estimate;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
