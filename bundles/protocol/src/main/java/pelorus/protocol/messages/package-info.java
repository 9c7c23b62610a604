/** Topics, and the JSON of detections and tracks. */
@NullMarked
package pelorus.protocol.messages;

import org.jspecify.annotations.NullMarked;
