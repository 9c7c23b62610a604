/** Stored samples, whatever their format: where they lie, and reading them as one array. */
@NullMarked
package pelorus.acquisition.recording;

import org.jspecify.annotations.NullMarked;
