/** Arrays of any shape, and directions in space. */
@Export
@Version("1.0.0")
@NullMarked
package pelorus.api.space;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
