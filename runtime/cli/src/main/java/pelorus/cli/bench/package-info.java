/** The command that says whether this machine keeps up with an array. */
@NullMarked
package pelorus.cli.bench;

import org.jspecify.annotations.NullMarked;
