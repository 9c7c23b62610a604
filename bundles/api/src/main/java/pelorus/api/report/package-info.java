/** What a gateway reports, and who listens. */
@Export
@Version("1.1.0")
@NullMarked
package pelorus.api.report;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
