/** The command that subscribes and prints. */
@NullMarked
package pelorus.cli.watch;

import org.jspecify.annotations.NullMarked;
