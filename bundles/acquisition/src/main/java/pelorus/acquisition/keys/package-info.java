/** The keys of acquisition. */
@NullMarked
package pelorus.acquisition.keys;

import org.jspecify.annotations.NullMarked;
