/** Tables and progress for a terminal. */
@NullMarked
package pelorus.cli.text;

import org.jspecify.annotations.NullMarked;
