/** The live page, the metrics and the health check, and the component that serves them. */
@NullMarked
package pelorus.console;

import org.jspecify.annotations.NullMarked;
