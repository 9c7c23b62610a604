/** The one set of rules that says how a gateway is. */
@NullMarked
package pelorus.protocol.health;

import org.jspecify.annotations.NullMarked;
