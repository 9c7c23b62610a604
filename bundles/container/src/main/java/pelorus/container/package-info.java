/** What the stages need from their process, for OSGi containers other than the launcher. */
@NullMarked
package pelorus.container;

import org.jspecify.annotations.NullMarked;
