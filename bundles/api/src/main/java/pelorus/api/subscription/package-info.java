/** Messages of other gateways, over the gateway's own connection. */
@Export
@Version("1.0.0")
@NullMarked
package pelorus.api.subscription;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
