/** Delivers packages to gateways. */
@NullMarked
package pelorus.cli.push;

import org.jspecify.annotations.NullMarked;
