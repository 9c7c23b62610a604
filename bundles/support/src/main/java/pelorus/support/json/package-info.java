/** JSON on Jackson's streaming core, which is a quarter the size of its data binding. */
@NullMarked
package pelorus.support.json;

import org.jspecify.annotations.NullMarked;
