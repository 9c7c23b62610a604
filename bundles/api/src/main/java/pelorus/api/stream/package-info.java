/** What a stage may offer for frames that follow one another. */
@Export
@Version("1.0.0")
@NullMarked
package pelorus.api.stream;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
