/** Options that several commands share. */
@NullMarked
package pelorus.cli.options;

import org.jspecify.annotations.NullMarked;
