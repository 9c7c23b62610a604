/** What was heard: each track's own signal as a clip or live, raw captures, and the history of tracks. */
@NullMarked
package pelorus.audio;

import org.jspecify.annotations.NullMarked;
