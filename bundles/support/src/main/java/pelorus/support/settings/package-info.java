/** Typed keys, and settings files as people save them. */
@NullMarked
package pelorus.support.settings;

import org.jspecify.annotations.NullMarked;
