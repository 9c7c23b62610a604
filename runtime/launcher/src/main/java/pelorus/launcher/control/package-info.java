/** The local channel to a running gateway, which only its user can open. */
@NullMarked
package pelorus.launcher.control;

import org.jspecify.annotations.NullMarked;
