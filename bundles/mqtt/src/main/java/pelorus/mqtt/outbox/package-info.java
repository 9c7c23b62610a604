/** Keeps messages, in order, until the broker has acknowledged them. */
@NullMarked
package pelorus.mqtt.outbox;

import org.jspecify.annotations.NullMarked;
