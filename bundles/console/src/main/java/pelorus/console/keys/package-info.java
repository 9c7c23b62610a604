/** The keys of the console. */
@NullMarked
package pelorus.console.keys;

import org.jspecify.annotations.NullMarked;
