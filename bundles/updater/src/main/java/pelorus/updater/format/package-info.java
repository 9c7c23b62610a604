/** Packages and the keys that sign them. */
@NullMarked
package pelorus.updater.format;

import org.jspecify.annotations.NullMarked;
