/** AIFF, CAF and Wave64. */
@NullMarked
package pelorus.acquisition.audio;

import org.jspecify.annotations.NullMarked;
