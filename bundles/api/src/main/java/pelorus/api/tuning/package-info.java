/** Inputs whose carrier changes. */
@Export
@Version("1.0.0")
@NullMarked
package pelorus.api.tuning;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
