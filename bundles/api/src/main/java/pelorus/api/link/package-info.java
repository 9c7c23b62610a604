/** The connection to the broker, for bundles that share it. */
@Export
@Version("1.0.0")
@NullMarked
package pelorus.api.link;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
