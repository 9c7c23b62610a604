/** The data folder, and the bundles and settings that are kept in it. */
@NullMarked
package pelorus.launcher.store;

import org.jspecify.annotations.NullMarked;
