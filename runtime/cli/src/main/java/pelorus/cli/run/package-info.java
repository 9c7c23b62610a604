/** The gateway's command. */
@NullMarked
package pelorus.cli.run;

import org.jspecify.annotations.NullMarked;
