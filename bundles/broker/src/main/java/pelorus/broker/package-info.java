/** The embedded broker, for a gateway that names no other. */
@NullMarked
package pelorus.broker;

import org.jspecify.annotations.NullMarked;
