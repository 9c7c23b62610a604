/** Signs bundles and settings as a package. */
@NullMarked
package pelorus.cli.pack;

import org.jspecify.annotations.NullMarked;
