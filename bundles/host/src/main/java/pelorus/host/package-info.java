/** The launcher's services. The system bundle exports this package, which uses only JDK types. */
@Export
@Version("1.0.0")
@NullMarked
package pelorus.host;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
