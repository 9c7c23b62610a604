/** The {@code simulate} command, and the options that describe a scene. */
@NullMarked
package pelorus.cli.simulate;

import org.jspecify.annotations.NullMarked;
