/** The commands that update gateways from afar. */
@NullMarked
package pelorus.cli.fleet;

import org.jspecify.annotations.NullMarked;
