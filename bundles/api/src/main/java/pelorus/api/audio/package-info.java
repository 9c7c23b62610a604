/** The samples behind the tracks, and each track's own signal. */
@Export
@Version("1.0.0")
@NullMarked
package pelorus.api.audio;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
