/** What the locator knows, in the formats of maps. */
@NullMarked
package pelorus.locator.map;

import org.jspecify.annotations.NullMarked;
