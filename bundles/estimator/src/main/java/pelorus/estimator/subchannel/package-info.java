/** Counts in each sub-channel of a band of I/Q samples, and joins the results. */
@NullMarked
package pelorus.estimator.subchannel;

import org.jspecify.annotations.NullMarked;
