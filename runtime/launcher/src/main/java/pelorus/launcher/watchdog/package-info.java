/** A time limit on bundles' code. */
@NullMarked
package pelorus.launcher.watchdog;

import org.jspecify.annotations.NullMarked;
