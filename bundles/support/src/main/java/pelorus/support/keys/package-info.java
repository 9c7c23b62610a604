/** Every key that the shipped bundles read; {@code config/pelorus.properties} explains them. */
@NullMarked
package pelorus.support.keys;

import org.jspecify.annotations.NullMarked;
