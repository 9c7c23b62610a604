/** A small read-only web server, and who may use it. */
@NullMarked
package pelorus.console.http;

import org.jspecify.annotations.NullMarked;
