/** The stage that follows sources from frame to frame. */
@Export
@Version("1.1.0")
@NullMarked
package pelorus.api.track;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
