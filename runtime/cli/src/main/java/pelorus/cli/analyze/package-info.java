/** The {@code analyze} command: the gateway's chain, offline. */
@NullMarked
package pelorus.cli.analyze;

import org.jspecify.annotations.NullMarked;
