/** Where {@code auto} looks for the next source in one narrow band. */
@NullMarked
package pelorus.estimator.iq;

import org.jspecify.annotations.NullMarked;
