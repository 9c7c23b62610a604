/** The JSON and the topics that subscribers see. */
@NullMarked
package pelorus.support.messages;

import org.jspecify.annotations.NullMarked;
