/** The {@code train} command. */
@NullMarked
package pelorus.cli.train;

import org.jspecify.annotations.NullMarked;
