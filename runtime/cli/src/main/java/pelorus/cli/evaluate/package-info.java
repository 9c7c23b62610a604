/** The {@code evaluate} command: a Monte Carlo comparison of the methods. */
@NullMarked
package pelorus.cli.evaluate;

import org.jspecify.annotations.NullMarked;
