/** The keys of the array and the front end. */
@NullMarked
package pelorus.frontend.keys;

import org.jspecify.annotations.NullMarked;
