/** The history of tracks and their clips: where they are kept, and how they are read. */
@NullMarked
package pelorus.protocol.heard;

import org.jspecify.annotations.NullMarked;
