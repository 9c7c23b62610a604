/** Signed packages, and the messages that carry them. */
@NullMarked
package pelorus.protocol.update;

import org.jspecify.annotations.NullMarked;
