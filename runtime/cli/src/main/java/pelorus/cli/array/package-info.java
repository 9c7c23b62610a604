/** The commands that help to set up an array. */
@NullMarked
package pelorus.cli.array;

import org.jspecify.annotations.NullMarked;
