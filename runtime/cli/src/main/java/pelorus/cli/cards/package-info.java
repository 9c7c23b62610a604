/** The {@code cards} command. */
@NullMarked
package pelorus.cli.cards;

import org.jspecify.annotations.NullMarked;
