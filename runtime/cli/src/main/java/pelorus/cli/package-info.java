/** The command line: its entry point, and what the commands share. */
@NullMarked
package pelorus.cli;

import org.jspecify.annotations.NullMarked;
