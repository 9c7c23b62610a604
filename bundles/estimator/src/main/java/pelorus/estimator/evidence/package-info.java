/** The paper's evidence for a set of sources, and the distributions behind it. */
@NullMarked
package pelorus.estimator.evidence;

import org.jspecify.annotations.NullMarked;
