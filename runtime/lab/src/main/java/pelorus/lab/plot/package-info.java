/** A page of charts for one recording. */
@NullMarked
package pelorus.lab.plot;

import org.jspecify.annotations.NullMarked;
