/** A connection to an MQTT broker, on Paho. */
@NullMarked
package pelorus.protocol.client;

import org.jspecify.annotations.NullMarked;
