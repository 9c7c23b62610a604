/** The embedded framework, and the only code that speaks to it. */
@NullMarked
package pelorus.launcher.felix;

import org.jspecify.annotations.NullMarked;
