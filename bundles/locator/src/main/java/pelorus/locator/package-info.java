/** Places sources from the track events of several gateways. */
@NullMarked
package pelorus.locator;

import org.jspecify.annotations.NullMarked;
