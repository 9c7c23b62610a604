/** The command that shows what an input holds. */
@NullMarked
package pelorus.cli.inspect;

import org.jspecify.annotations.NullMarked;
