/** What all sources share: bookmarks, looping, warnings, block streams and waits that can be ended. */
@NullMarked
package pelorus.acquisition.stream;

import org.jspecify.annotations.NullMarked;
