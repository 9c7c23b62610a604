/** One connection to a broker, on Paho, for the gateway and the command line alike. */
@NullMarked
package pelorus.mqtt.client;

import org.jspecify.annotations.NullMarked;
