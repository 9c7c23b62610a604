/** Where a gateway stands, and the map that several of them make. */
@Export
@Version("1.1.0")
@NullMarked
package pelorus.api.station;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
