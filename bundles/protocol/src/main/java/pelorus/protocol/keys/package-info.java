/** The keys that more than one module reads. */
@NullMarked
package pelorus.protocol.keys;

import org.jspecify.annotations.NullMarked;
