/** The owner's side of remote updates: packages, the broker session and the rollout. */
@NullMarked
package pelorus.fleet;

import org.jspecify.annotations.NullMarked;
