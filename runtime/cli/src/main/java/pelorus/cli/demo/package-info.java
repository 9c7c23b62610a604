/** The {@code demo} command: a real gateway and a subscriber in one process. */
@NullMarked
package pelorus.cli.demo;

import org.jspecify.annotations.NullMarked;
