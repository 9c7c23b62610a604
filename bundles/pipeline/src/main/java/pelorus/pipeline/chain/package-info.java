/** A front end and an estimator joined. The gateway and the offline commands share it. */
@NullMarked
package pelorus.pipeline.chain;

import org.jspecify.annotations.NullMarked;
