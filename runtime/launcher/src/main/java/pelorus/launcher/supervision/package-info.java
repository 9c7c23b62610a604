/** Watches a gateway that is left alone, and keeps count of its failures. */
@NullMarked
package pelorus.launcher.supervision;

import org.jspecify.annotations.NullMarked;
