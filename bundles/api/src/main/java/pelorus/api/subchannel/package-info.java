/** What a front end may offer for a band of I/Q samples that holds several emitters. */
@Export
@Version("1.0.0")
@NullMarked
package pelorus.api.subchannel;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
