/** The small networks of {@code auto}, their named features, and the files that hold their weights. */
@NullMarked
package pelorus.estimator.network;

import org.jspecify.annotations.NullMarked;
