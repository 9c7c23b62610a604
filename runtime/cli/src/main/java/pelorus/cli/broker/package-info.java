/** How commands reach a broker. */
@NullMarked
package pelorus.cli.broker;

import org.jspecify.annotations.NullMarked;
