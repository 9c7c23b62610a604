/** What every stage shares: its settings, and the way to refuse bad input. */
@Export
@Version("1.0.0")
@NullMarked
package pelorus.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
