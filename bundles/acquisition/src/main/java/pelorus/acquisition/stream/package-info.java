/** What all sources share: warnings, and waits that can be ended. */
@NullMarked
package pelorus.acquisition.stream;

import org.jspecify.annotations.NullMarked;
