/** Files as people save them, files that survive a power cut, and retries. */
@NullMarked
package pelorus.support.io;

import org.jspecify.annotations.NullMarked;
