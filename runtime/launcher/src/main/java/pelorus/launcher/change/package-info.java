/** Tries changes, keeps the good ones and takes back the others. */
@NullMarked
package pelorus.launcher.change;

import org.jspecify.annotations.NullMarked;
