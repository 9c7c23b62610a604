/** Starts a gateway, keeps it running through changes, and stops it. */
@NullMarked
package pelorus.launcher;

import org.jspecify.annotations.NullMarked;
