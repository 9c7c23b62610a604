/** How long this machine takes for a frame. */
@NullMarked
package pelorus.lab.bench;

import org.jspecify.annotations.NullMarked;
