/** The commands that run a gateway, or look at one. */
@NullMarked
package pelorus.cli.gateway;

import org.jspecify.annotations.NullMarked;
