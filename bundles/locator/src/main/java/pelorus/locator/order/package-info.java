/** Puts the events of several gateways in the order of their own times. */
@NullMarked
package pelorus.locator.order;

import org.jspecify.annotations.NullMarked;
