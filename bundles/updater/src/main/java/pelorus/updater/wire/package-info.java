/** The messages between {@code push} and a gateway. */
@NullMarked
package pelorus.updater.wire;

import org.jspecify.annotations.NullMarked;
