/** The plane of a site, and crossings of bearings in it. */
@NullMarked
package pelorus.locator.geometry;

import org.jspecify.annotations.NullMarked;
