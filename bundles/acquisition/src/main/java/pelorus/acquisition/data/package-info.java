/** Files as plain matrices, with no rate and no array. */
@NullMarked
package pelorus.acquisition.data;

import org.jspecify.annotations.NullMarked;
