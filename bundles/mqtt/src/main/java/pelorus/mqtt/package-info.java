/** Reports the gateway's detections, status and health to a broker, and takes its commands. */
@NullMarked
package pelorus.mqtt;

import org.jspecify.annotations.NullMarked;
