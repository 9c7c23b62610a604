/** Positions from several gateways. */
@NullMarked
package pelorus.cli.locate;

import org.jspecify.annotations.NullMarked;
