/** The small fitted models with which {@code auto} judges its candidates, and the files that hold their weights. */
@NullMarked
package pelorus.estimator.judge;

import org.jspecify.annotations.NullMarked;
